package dev.locust.type;

/** Reads ISO 8601 dates and timestamps into seconds since 1970 in UTC, and nanoseconds. */
final class TimestampScanner {
    static final long FIRST_SECOND = Dates.day(1, 1, 1) * Dates.SECONDS_PER_DAY;
    static final long END_SECOND = Dates.day(Dates.LAST_YEAR + 1, 1, 1) * Dates.SECONDS_PER_DAY;

    private static final int FRACTION_DIGITS = 9;
    private static final int MAX_OFFSET_HOURS = 18;

    private int at;
    private int end;
    private long seconds;
    private long nanos;
    private boolean hasTimeOfDay;
    private boolean fieldsAreValid;

    long seconds() {
        return seconds;
    }

    long nanos() {
        return nanos;
    }

    boolean hasTimeOfDay() {
        return hasTimeOfDay;
    }

    /** Whether the text named a moment that exists, in the years 1 to 9999. */
    boolean isInRange() {
        return fieldsAreValid && seconds >= FIRST_SECOND && seconds < END_SECOND;
    }

    /** Whether the text has the right shape. */
    boolean scan(byte[] bytes, int from, int to) {
        at = from;
        end = to;
        int year = number(bytes, 4, 5);
        int month = skip(bytes, '-') ? number(bytes, 1, 2) : -1;
        int day = skip(bytes, '-') ? number(bytes, 1, 2) : -1;
        if ((year | month | day) < 0) {
            return false;
        }
        fieldsAreValid = month >= 1 && month <= 12 && day >= 1 && day <= Dates.daysInMonth(year, month);
        seconds = Dates.day(year, month, day) * Dates.SECONDS_PER_DAY;
        nanos = 0;
        hasTimeOfDay = at < end;
        return !hasTimeOfDay
                || ((skip(bytes, ' ') || skip(bytes, 'T') || skip(bytes, 't'))
                        && scanTimeOfDay(bytes)
                        && (at == end || scanOffset(bytes)));
    }

    private boolean scanTimeOfDay(byte[] bytes) {
        int hour = number(bytes, 1, 2);
        int minute = skip(bytes, ':') ? number(bytes, 2, 2) : -1;
        int second = 0;
        if (skip(bytes, ':')) {
            second = number(bytes, 2, 2);
            if (skip(bytes, '.')) {
                int first = at;
                nanos = number(bytes, 1, FRACTION_DIGITS) * Type.powerOfTen(FRACTION_DIGITS - (at - first));
            }
        }
        // As in PostgreSQL, 24:00:00 and a leap second run over into what follows.
        fieldsAreValid &= minute < 60 && second <= 60 && (hour < 24 || (hour == 24 && (minute | second | nanos) == 0));
        seconds += hour * 3600L + minute * 60L + second;
        return (hour | minute | second | nanos) >= 0;
    }

    private boolean scanOffset(byte[] bytes) {
        skip(bytes, ' ');
        if (ValueParser.isWord(bytes, at, end - at, "z") || ValueParser.isWord(bytes, at, end - at, "utc")) {
            return true;
        }
        int sign = skip(bytes, '+') ? 1 : skip(bytes, '-') ? -1 : 0;
        int hours = number(bytes, 1, 2);
        int minutes = skip(bytes, ':') || at < end ? number(bytes, 2, 2) : 0;
        int offsetSeconds = skip(bytes, ':') ? number(bytes, 2, 2) : 0;
        fieldsAreValid &= hours <= MAX_OFFSET_HOURS && minutes < 60 && offsetSeconds < 60;
        seconds -= sign * (hours * 3600L + minutes * 60L + offsetSeconds);
        return sign != 0 && (hours | minutes | offsetSeconds) >= 0 && at == end;
    }

    private boolean skip(byte[] bytes, char expected) {
        if (at < end && bytes[at] == expected) {
            at++;
            return true;
        }
        return false;
    }

    /** Returns -1 if there are too few digits. */
    private int number(byte[] bytes, int minDigits, int maxDigits) {
        int first = at;
        int limit = Math.min(end, first + maxDigits);
        int next = first;
        int value = 0;
        while (next < limit && bytes[next] >= '0' && bytes[next] <= '9') {
            value = value * 10 + bytes[next++] - '0';
        }
        at = next;
        return next - first >= minDigits ? value : -1;
    }
}
