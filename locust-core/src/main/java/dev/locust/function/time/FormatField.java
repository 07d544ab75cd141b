package dev.locust.function.time;

import dev.locust.type.Dates;

/** What a format can write of a time, and read back. */
enum FormatField {
    YEAR(4, 1, Dates.LAST_YEAR),
    SHORT_YEAR(2, 0, 99),
    ISO_YEAR(4, 1, Dates.LAST_YEAR),
    QUARTER(1, 1, 4),
    MONTH(2, 1, 12),
    ISO_WEEK(2, 1, 53),
    SUNDAY_WEEK(2, 0, 53),
    MONDAY_WEEK(2, 0, 53),
    WEEK_OF_YEAR(2, 1, 53),
    DAY(2, 1, 31),
    DAY_OF_YEAR(3, 1, 366),
    ISO_WEEKDAY(1, 1, 7),
    WEEKDAY_FROM_0(1, 0, 6),
    WEEKDAY_FROM_1(1, 1, 7),
    HOUR(2, 0, 23),
    HOUR_OF_12(2, 1, 12),
    HALF_OF_DAY(1, 1, 2),
    MINUTE(2, 0, 59),
    SECOND(2, 0, 59),
    MILLISECOND(3, 0, 999),
    MICROSECOND(6, 0, 999_999),
    NANOSECOND(9, 0, 999_999_999),
    /** Minutes east of UTC. */
    OFFSET(2, -24 * 60, 24 * 60);

    final int digits;
    final int min;
    final int max;

    FormatField(int digits, int min, int max) {
        this.digits = digits;
        this.min = min;
        this.max = max;
    }

    boolean needsOnlyDate() {
        return compareTo(HOUR) < 0;
    }

    boolean isFraction() {
        return this == MILLISECOND || this == MICROSECOND || this == NANOSECOND;
    }

    /** Whether reading it settles part of a time, or at least does no harm, as a weekday's name beside a date. */
    boolean isReadable() {
        return switch (this) {
            case ISO_YEAR, QUARTER, ISO_WEEK, SUNDAY_WEEK, MONDAY_WEEK, WEEK_OF_YEAR -> false;
            default -> true;
        };
    }

    int of(long day, long nanoOfDay) {
        int second = (int) (nanoOfDay / Dates.NANOS_PER_SECOND);
        int nano = (int) (nanoOfDay % Dates.NANOS_PER_SECOND);
        return switch (this) {
            case YEAR -> Dates.year(day);
            case SHORT_YEAR -> Dates.year(day) % 100;
            case ISO_YEAR -> Dates.isoYear(day);
            case QUARTER -> (Dates.month(day) + 2) / 3;
            case MONTH -> Dates.month(day);
            case ISO_WEEK -> Dates.isoWeek(day);
            case SUNDAY_WEEK -> (Dates.dayOfYear(day) + 6 - Dates.isoDayOfWeek(day) % 7) / 7;
            case MONDAY_WEEK -> (Dates.dayOfYear(day) + 7 - Dates.isoDayOfWeek(day)) / 7;
            case WEEK_OF_YEAR -> (Dates.dayOfYear(day) + 6) / 7;
            case DAY -> Dates.dayOfMonth(day);
            case DAY_OF_YEAR -> Dates.dayOfYear(day);
            case ISO_WEEKDAY -> Dates.isoDayOfWeek(day);
            case WEEKDAY_FROM_0 -> Dates.isoDayOfWeek(day) % 7;
            case WEEKDAY_FROM_1 -> Dates.isoDayOfWeek(day) % 7 + 1;
            case HOUR -> second / 3_600;
            case HOUR_OF_12 -> (second / 3_600 + 11) % 12 + 1;
            case HALF_OF_DAY -> second / 43_200 + 1;
            case MINUTE -> second / 60 % 60;
            case SECOND -> second % 60;
            case MILLISECOND -> nano / 1_000_000;
            case MICROSECOND -> nano / 1_000;
            case NANOSECOND -> nano;
            case OFFSET -> 0;
        };
    }
}
