package dev.locust.type;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The units that intervals are written in and that times are rounded to, from the shortest up. */
public enum CalendarUnit {
    MICROSECOND(0, 1),
    MILLISECOND(0, 1_000),
    SECOND(0, Dates.MICROS_PER_SECOND),
    MINUTE(0, 60 * Dates.MICROS_PER_SECOND),
    HOUR(0, 3_600 * Dates.MICROS_PER_SECOND),
    DAY(0, Dates.MICROS_PER_DAY),
    WEEK(0, 7 * Dates.MICROS_PER_DAY),
    MONTH(1, 0),
    QUARTER(3, 0),
    YEAR(12, 0),
    DECADE(120, 0),
    CENTURY(1_200, 0),
    MILLENNIUM(12_000, 0);

    private final int months;
    private final long micros;

    CalendarUnit(int months, long micros) {
        this.months = months;
        this.micros = micros;
    }

    /** The unit with this name, plural or abbreviation, in any case. */
    public static @Nullable CalendarUnit named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "microsecond", "microseconds", "usec", "usecs", "us" -> MICROSECOND;
            case "millisecond", "milliseconds", "msec", "msecs", "ms" -> MILLISECOND;
            case "second", "seconds", "sec", "secs", "s" -> SECOND;
            case "minute", "minutes", "min", "mins", "m" -> MINUTE;
            case "hour", "hours", "hr", "hrs", "h" -> HOUR;
            case "day", "days", "d" -> DAY;
            case "week", "weeks", "w" -> WEEK;
            case "month", "months", "mon", "mons" -> MONTH;
            case "quarter", "quarters", "qtr" -> QUARTER;
            case "year", "years", "yr", "yrs", "y" -> YEAR;
            case "decade", "decades" -> DECADE;
            case "century", "centuries" -> CENTURY;
            case "millennium", "millennia", "millenniums" -> MILLENNIUM;
            default -> null;
        };
    }

    /** The length in months; 0 for a week or less. */
    public int months() {
        return months;
    }

    /** The length in microseconds; 0 for a month or more, whose length varies. */
    public long micros() {
        return micros;
    }
}
