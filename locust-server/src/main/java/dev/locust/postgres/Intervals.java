package dev.locust.postgres;

import java.nio.ByteBuffer;

/** PostgreSQL's binary interval: microseconds, days and months. */
final class Intervals {
    private static final int MONTHS_PER_YEAR = 12;
    private static final int SIXTY = 60;
    private static final long MICROS_PER_SECOND = 1_000_000;

    private Intervals() {}

    static String read(ByteBuffer bytes) {
        long micros = bytes.getLong();
        int days = bytes.getInt();
        return bytes.getInt() + " months " + days + " days " + micros + " microseconds";
    }

    /** Writes an interval after its length, from text such as {@code 1 year 2 mons -3 days +04:05:06.7}. */
    static void write(byte[] text, int end, Outbox out) {
        long months = 0;
        long days = 0;
        long micros = 0;
        int at = 0;
        while (at < end) {
            int sign = text[at] == '-' ? -1 : 1;
            int start = text[at] == '-' || text[at] == '+' ? at + 1 : at;
            at = endOfWord(text, start, end);
            if (at == end) {
                micros = sign * clock(text, start, end);
                break;
            }
            long count = sign * number(text, start, at);
            switch (text[at + 1]) {
                case 'y' -> months += count * MONTHS_PER_YEAR;
                case 'm' -> months += count;
                default -> days = count;
            }
            at = endOfWord(text, at + 1, end) + 1;
        }
        out.int32(WireType.INTERVAL.sizeBytes()).int64(micros).int32((int) days).int32((int) months);
    }

    private static long clock(byte[] text, int start, int end) {
        long seconds = 0;
        int from = start;
        int at = start;
        for (; at < end && text[at] != '.'; at++) {
            if (text[at] == ':') {
                seconds = (seconds + number(text, from, at)) * SIXTY;
                from = at + 1;
            }
        }
        long micros = (seconds + number(text, from, at)) * MICROS_PER_SECOND;
        for (long unit = MICROS_PER_SECOND / 10; ++at < end; unit /= 10) {
            micros += (text[at] - '0') * unit;
        }
        return micros;
    }

    private static long number(byte[] text, int start, int end) {
        long value = 0;
        for (int at = start; at < end; at++) {
            value = value * 10 + text[at] - '0';
        }
        return value;
    }

    private static int endOfWord(byte[] text, int start, int end) {
        int at = start;
        while (at < end && text[at] != ' ') {
            at++;
        }
        return at;
    }
}
