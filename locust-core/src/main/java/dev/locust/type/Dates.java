package dev.locust.type;

/**
 * The Gregorian calendar on primitives. A day is a count since 1970-01-01; every method is right for years from 0 to
 * one million, which is well beyond what a DATE may hold.
 */
public final class Dates {
    public static final long MICROS_PER_SECOND = 1_000_000;
    public static final long NANOS_PER_SECOND = 1_000_000_000;
    public static final long NANOS_PER_MICRO = 1_000;
    public static final long SECONDS_PER_DAY = 86_400;
    public static final long MICROS_PER_DAY = Interval.MICROS_PER_DAY;
    public static final long NANOS_PER_DAY = SECONDS_PER_DAY * NANOS_PER_SECOND;
    public static final int LAST_YEAR = 9999;

    // Counting from 1 March of the year -400 keeps every number positive and puts each leap day last in its year.
    private static final int DAYS_PER_400_YEARS = 146_097;
    private static final int DAYS_PER_4_YEARS = 1_461;
    private static final int EPOCH_OFFSET_DAYS = 719_468 + DAYS_PER_400_YEARS;
    private static final int EPOCH_OFFSET_YEARS = 400;
    private static final int MARCH_TO_JANUARY_DAYS = 306;

    private Dates() {}

    public static long day(int year, int month, int dayOfMonth) {
        int years = year + EPOCH_OFFSET_YEARS - (month <= 2 ? 1 : 0);
        int sinceMarch = month <= 2 ? month + 9 : month - 3;
        return 365L * years
                + years / 4
                - years / 100
                + years / 400
                + (153 * sinceMarch + 2) / 5
                + (dayOfMonth - 1)
                - EPOCH_OFFSET_DAYS;
    }

    public static int year(long day) {
        int quarterDays = quarterDays(day);
        int inCentury = quarterDays % DAYS_PER_400_YEARS | 3;
        int marchYear = quarterDays / DAYS_PER_400_YEARS * 100 + inCentury / DAYS_PER_4_YEARS - EPOCH_OFFSET_YEARS;
        return marchYear + (inCentury % DAYS_PER_4_YEARS / 4 >= MARCH_TO_JANUARY_DAYS ? 1 : 0);
    }

    public static int month(long day) {
        int sinceMarch = (5 * daysSinceMarch(day) + 2) / 153;
        return sinceMarch < 10 ? sinceMarch + 3 : sinceMarch - 9;
    }

    public static int dayOfMonth(long day) {
        return (5 * daysSinceMarch(day) + 2) % 153 / 5 + 1;
    }

    public static int dayOfYear(long day) {
        return (int) (day - day(year(day), 1, 1)) + 1;
    }

    /** Monday is 1 and Sunday is 7. */
    public static int isoDayOfWeek(long day) {
        return Math.floorMod(day + 3, 7) + 1;
    }

    /** The year of the week's Thursday. */
    public static int isoYear(long day) {
        return year(day + 4 - isoDayOfWeek(day));
    }

    public static int isoWeek(long day) {
        return (dayOfYear(day + 4 - isoDayOfWeek(day)) + 6) / 7;
    }

    public static int daysInMonth(int year, int month) {
        if (month == 2) {
            return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
        }
        return 30 + ((month + month / 8) & 1);
    }

    /** The same day of a later or earlier month, or that month's last day if it is shorter. */
    public static long plusMonths(long day, int months) {
        int total = year(day) * 12 + month(day) - 1 + months;
        int year = Math.floorDiv(total, 12);
        int month = Math.floorMod(total, 12) + 1;
        return day(year, month, Math.min(dayOfMonth(day), daysInMonth(year, month)));
    }

    /** Centuries and years have a whole number of quarter days on average, so one division finds each. */
    private static int quarterDays(long day) {
        return 4 * ((int) day + EPOCH_OFFSET_DAYS) + 3;
    }

    private static int daysSinceMarch(long day) {
        return (quarterDays(day) % DAYS_PER_400_YEARS | 3) % DAYS_PER_4_YEARS / 4;
    }
}
