package dev.locust.format.parquet;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;

/** Raw values as dates, times and intervals. */
final class TimeSteps {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int TIME_BYTES = "00:00:00.000000000".length();

    private TimeSteps() {}

    /** Counts since 1970, each of which is {@code factor} of the type's units. */
    static Step ticks(Type type, long factor, String unit) {
        long min = type.range().min() / factor;
        long max = type.range().max() / factor;
        return (in, count, out, at) -> {
            long[] from = NumberSteps.longs(in);
            long[] to = NumberSteps.longs(out);
            for (int i = 0; i < count; i++) {
                if (from[i] < min || from[i] > max) {
                    throw new Step.BadValue(i, ValueText.outOfRange(from[i] + " " + unit + " from 1970", type));
                }
                to[at + i] = from[i] * factor;
            }
        };
    }

    /** The nanoseconds of the day and then the Julian day, as either type of timestamp. */
    static Step int96(Type type) {
        boolean keepsNanos = type.equals(Type.TIMESTAMP_NANOS);
        Range range = type.range();
        return (in, count, out, at) -> {
            TextVector raw = (TextVector) in;
            long[] to = NumberSteps.longs(out);
            Int128 ticks = new Int128();
            for (int i = 0; i < count; i++) {
                long nanos = Bytes.word(raw.bytes(), raw.starts()[i]);
                long day = (int) Bytes.word(raw.bytes(), raw.starts()[i] + Long.BYTES) - JULIAN_DAY_OF_1970;
                if (!keepsNanos && nanos % Dates.NANOS_PER_MICRO != 0) {
                    throw new Step.BadValue(
                            i,
                            new LocustException(
                                            ErrorCode.DATETIME_OUT_OF_RANGE,
                                            "a timestamp has nanoseconds, which TIMESTAMP would lose")
                                    .withHint("Declare the column as TIMESTAMP(9)."));
                }
                long time = keepsNanos ? nanos : nanos / Dates.NANOS_PER_MICRO;
                ticks.set(day);
                ticks.multiply(0, keepsNanos ? Dates.NANOS_PER_DAY : Dates.MICROS_PER_DAY);
                ticks.add(time >> 63, time);
                if (!ticks.fitsLong() || !range.contains(ticks.low())) {
                    throw new Step.BadValue(i, ValueText.outOfRange(day + " days from 1970", type));
                }
                to[at + i] = ticks.low();
            }
        };
    }

    /** Text such as {@code 08:14:37.25}, from counts with so many digits after the second. */
    static Step timeOfDay(int digits) {
        long perSecond = Type.powerOfTen(digits);
        return (in, count, out, at) -> {
            long[] from = NumberSteps.longs(in);
            TextVector text = (TextVector) out;
            for (int i = 0; i < count; i++) {
                if (from[i] < 0 || from[i] > Dates.SECONDS_PER_DAY * perSecond) {
                    throw new Step.BadValue(
                            i, new LocustException(ErrorCode.DATETIME_OUT_OF_RANGE, "a TIME lies outside the day"));
                }
                int start = text.reserve(TIME_BYTES);
                byte[] bytes = text.bytes();
                long seconds = from[i] / perSecond;
                int end = writePair(seconds / 3600, ':', bytes, start);
                end = writePair(seconds / 60 % 60, ':', bytes, end);
                end = writePair(seconds % 60, '.', bytes, end);
                long fraction = from[i] % perSecond;
                end -= fraction == 0 ? 1 : 0;
                for (long unit = perSecond / 10; fraction != 0; fraction %= unit, unit /= 10) {
                    bytes[end++] = (byte) ('0' + fraction / unit);
                }
                text.commit(at + i, end - start);
            }
        };
    }

    private static int writePair(long value, char separator, byte[] out, int at) {
        out[at] = (byte) ('0' + value / 10);
        out[at + 1] = (byte) ('0' + value % 10);
        out[at + 2] = (byte) separator;
        return at + 3;
    }

    /** Months, days and milliseconds. The format calls them unsigned, but writers store negative months and days. */
    static void intervals(Vector in, int count, Vector out, int at) {
        TextVector raw = (TextVector) in;
        for (int i = 0; i < count; i++) {
            long calendar = Bytes.word(raw.bytes(), raw.starts()[i]);
            long millis = Bytes.word(raw.bytes(), raw.starts()[i] + Long.BYTES) & 0xFFFF_FFFFL;
            int months = (int) calendar;
            int days = (int) (calendar >>> Integer.SIZE);
            try {
                ((WideVector) out)
                        .setWords(at + i, Interval.high(months, days, millis * 1000), Interval.low(months, days));
            } catch (LocustException e) {
                throw new Step.BadValue(i, e);
            }
        }
    }
}
