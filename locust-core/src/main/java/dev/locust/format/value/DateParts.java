package dev.locust.format.value;

import java.nio.charset.StandardCharsets;

/** The numbers of a date and time, which it writes as ISO 8601. Whether they name a real moment is not checked here. */
final class DateParts {
    /** As in POSIX, two digits stand for 1969 to 2068. */
    private static final int FIRST_SHORT_YEAR = 69;

    private final byte[] iso = "0000-00-00 00:00:00.000000000+00:00".getBytes(StandardCharsets.US_ASCII);

    int year;
    int month;
    int day;
    boolean hasTime;
    int hour;
    int minute;
    int second;
    int nanos;
    int offsetMinutes;

    void clear() {
        year = -1;
        month = 1;
        day = 1;
        hasTime = false;
        hour = 0;
        minute = 0;
        second = 0;
        nanos = 0;
        offsetMinutes = 0;
    }

    static int fullYear(int shortYear) {
        return shortYear < 0 ? -1 : shortYear + (shortYear < FIRST_SHORT_YEAR ? 2000 : 1900);
    }

    /** Takes the hour to be on a 12-hour clock, in the half of the day that starts at 0 or 12. */
    void setHalfOfDay(int half) {
        hour = hour < 0 || hour > 12 ? -1 : hour % 12 + half;
    }

    /** Writes the text. False if a part is missing or too long. */
    boolean finish() {
        if ((year | month | day | hour | minute | second | nanos) < 0 || month > 99 || day > 99) {
            return false;
        }
        write(year, 0, 4);
        write(month, 5, 2);
        write(day, 8, 2);
        if (hasTime) {
            write(hour, 11, 2);
            write(minute, 14, 2);
            write(second, 17, 2);
            write(nanos, 20, 9);
            iso[29] = (byte) (offsetMinutes < 0 ? '-' : '+');
            write(Math.abs(offsetMinutes) / 60, 30, 2);
            write(Math.abs(offsetMinutes) % 60, 33, 2);
        }
        return true;
    }

    byte[] iso() {
        return iso;
    }

    int isoLength() {
        return hasTime ? iso.length : "0000-00-00".length();
    }

    private void write(int value, int start, int digits) {
        int rest = value;
        for (int at = start + digits - 1; at >= start; at--) {
            iso[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
    }
}
