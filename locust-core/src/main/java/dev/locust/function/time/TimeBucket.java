package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.Argument;
import dev.locust.function.Ranges;
import dev.locust.function.Resolved;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Dates;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The function time_bucket(width, time [, zone]): the start of the bucket that holds a time or a whole number. Fixed
 * widths count from Monday, 3 January 2000, months from that January, and numbers from 0.
 *
 * <p>In a zone, a bucket starts whenever the clocks show such a time or jump past one. An hour that comes twice is two
 * buckets, but a day is always one. The result is in UTC, like the argument.
 *
 * @param type of the time and of the result
 * @param width in the type's stored form; 0 if the width is in months
 */
public record TimeBucket(
        Type type, long width, int months, @Nullable String zone) implements ScalarFunction {
    private static final long ORIGIN_DAY = Dates.day(2000, 1, 3);
    private static final int ORIGIN_MONTH = 2000 * 12;
    /** Since then, every offset and every change of offset has been on a whole minute. */
    private static final long WHOLE_MINUTES_DAY = Dates.day(1973, 1, 1);

    static @Nullable Resolved resolve(List<Argument> arguments) {
        if (arguments.size() != 2 && arguments.size() != 3) {
            return null;
        }
        Argument width = arguments.getFirst();
        if (arguments.size() == 2
                && (width.type().equals(Type.BIGINT)
                        || arguments.getLast().type().equals(Type.BIGINT))) {
            return Resolved.fit(arguments, Type.BIGINT, Type.BIGINT) ? ofNumbers(width) : null;
        }
        Type type = TimeFunctions.timeType(arguments.get(1));
        if (type == null || !width.fits(Type.INTERVAL)) {
            return null;
        }
        Interval interval = (Interval) width.required("the width of a bucket", Type.INTERVAL, new Interval(0, 1, 0));
        if (arguments.size() == 2) {
            TimeBucket bucket = of(interval, type, null);
            return Resolved.of(bucket, Type.INTERVAL, bucket.type);
        }
        if (!arguments.getLast().fits(Type.TEXT)) {
            return null;
        }
        String zone = (String) arguments.getLast().required("the time zone of a bucket", Type.TEXT, "UTC");
        ZoneTable _ = ZoneTable.named(zone);
        TimeBucket bucket = of(interval, type, zone);
        return Resolved.of(bucket, Type.INTERVAL, bucket.type, Type.TEXT);
    }

    private static Resolved ofNumbers(Argument argument) {
        long width = (Long) argument.required("the width of a bucket", Type.BIGINT, 1L);
        if (width <= 0) {
            throw invalid("must be positive");
        }
        return Resolved.of(new TimeBucket(Type.BIGINT, width, 0, null), Type.BIGINT, Type.BIGINT);
    }

    private static TimeBucket of(Interval width, Type from, @Nullable String zone) {
        if (width.months() != 0 && (width.days() != 0 || width.micros() != 0)) {
            throw invalid("cannot mix months with days or time");
        }
        if (width.high() <= 0) {
            throw invalid("must be positive");
        }
        boolean splitsDays = zone != null || width.high() % Dates.MICROS_PER_DAY != 0;
        Type type = from.equals(Type.DATE) && splitsDays ? Type.TIMESTAMP : from;
        int maxYears = type.equals(Type.TIMESTAMP_NANOS) ? 100 : Dates.LAST_YEAR;
        if (width.high() > maxYears * 366L * Dates.MICROS_PER_DAY) {
            throw invalid("must be at most " + maxYears + " years for " + type);
        }
        if (width.months() != 0) {
            return new TimeBucket(type, 0, width.months(), zone);
        }
        long ticks = switch (type.kind()) {
            case DATE -> width.high() / Dates.MICROS_PER_DAY;
            case TIMESTAMP -> width.high();
            default -> width.high() * Dates.NANOS_PER_MICRO;
        };
        return new TimeBucket(type, ticks, 0, zone);
    }

    private static LocustException invalid(String problem) {
        return new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "the width of a bucket " + problem);
    }

    @Override
    public String name() {
        return "time_bucket";
    }

    /** Whether every bucket is {@link #width} long, and starts {@link #offset} after a multiple of that. */
    public boolean isEven() {
        return months == 0 && zone == null;
    }

    /** About how long a bucket is, in the type's stored form. */
    public long usualWidth() {
        return months == 0 ? width : Ticks.perDay(type) * months * Interval.DAYS_PER_MONTH;
    }

    /** For a fixed width: how far the starts lie after its multiples. */
    public long offset() {
        return type.equals(Type.BIGINT) ? 0 : Math.floorMod(ORIGIN_DAY * Ticks.perDay(type), width);
    }

    /** For buckets that are not even: a length whose multiples include all the starts among these times. */
    public long grain(Range times) {
        long day = Ticks.perDay(type);
        if (zone == null) {
            return day;
        }
        long step = day / Dates.SECONDS_PER_DAY * (times.min() >= WHOLE_MINUTES_DAY * day ? 60 : 1);
        return BigInteger.valueOf(step).gcd(BigInteger.valueOf(width)).longValue();
    }

    /** The first bucket may start before the first value of the type. */
    @Override
    public boolean canFail() {
        return canFail(type.range());
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail(Ranges.clamp(arguments.get(1), type));
    }

    private boolean canFail(Range times) {
        try {
            Buckets buckets = buckets();
            return buckets.startOf(times.min()) > buckets.startOf(times.max());
        } catch (LocustException e) {
            return true;
        }
    }

    @Override
    public Range range(List<Range> arguments) {
        Range times = Ranges.clamp(arguments.get(1), type);
        Buckets buckets = buckets();
        return canFail(times)
                ? Ranges.all(type)
                : Ranges.between(buckets.startOf(times.min()), buckets.startOf(times.max()));
    }

    @Override
    public Evaluator newEvaluator() {
        Buckets buckets = buckets();
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[1]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                results[positions[i]] = buckets.startOf(times[positions[i]]);
            }
        };
    }

    public Buckets buckets() {
        return new Buckets(this);
    }

    /** Finds the edges of buckets, in the type's stored form. For one thread. */
    public static final class Buckets {
        private final TimeBucket function;
        private final @Nullable ZoneTable zone;
        private final long offset;
        private final long day;
        private final long second;
        private final long least;
        private int period;

        private Buckets(TimeBucket function) {
            this.function = function;
            this.zone = function.zone == null ? null : ZoneTable.named(function.zone);
            this.offset = function.months == 0 ? function.offset() : 0;
            this.day = Ticks.perDay(function.type);
            this.second = day / Dates.SECONDS_PER_DAY;
            this.least = function.type.range().min();
        }

        /** Throws if the type cannot hold the start. */
        public long startOf(long time) {
            try {
                long start = zone == null ? floor(time) : floor(time, zone);
                if (start >= least) {
                    return start;
                }
            } catch (ArithmeticException e) {
                throw outOfRange(time);
            }
            throw outOfRange(time);
        }

        /** The start of the bucket after the one that starts here. It may lie beyond the type's range, but not a long's. */
        public long after(long start) {
            try {
                return zone == null ? next(start) : next(start, zone);
            } catch (ArithmeticException e) {
                return Long.MAX_VALUE;
            }
        }

        private LocustException outOfRange(long time) {
            return ValueText.outOfRange("the bucket of " + ValueText.format(function.type, time), function.type);
        }

        private long floor(long time) {
            if (function.months == 0) {
                long past = Math.floorMod(time, function.width) - offset;
                return Math.subtractExact(time, past < 0 ? past + function.width : past);
            }
            long date = Ticks.day(function.type.kind(), time);
            int month = 12 * Dates.year(date) + Dates.month(date) - 1;
            int first = month - Math.floorMod(month - ORIGIN_MONTH, function.months);
            // The calendar ends at the year 0, which is already out of every type's range.
            return Math.multiplyExact(first < 0 ? Dates.day(0, 1, 1) : Dates.day(first / 12, first % 12 + 1, 1), day);
        }

        private long next(long start) {
            return function.months == 0
                    ? Math.addExact(start, function.width)
                    : Math.multiplyExact(Dates.plusMonths(start / day, function.months), day);
        }

        /** Walks back through the zone's periods until one holds the start. */
        private long floor(long time, ZoneTable table) {
            long at = time;
            while (true) {
                long seconds = Math.floorDiv(at, second);
                period = table.period(seconds, false, period);
                long shift = table.offsetSeconds(period) * second;
                long wall = floor(Math.addExact(at, shift));
                if (period == 0) {
                    return Math.subtractExact(wall, shift);
                }
                long change = table.start(period, seconds) * second;
                boolean shownBefore = wall < change + table.offsetSeconds(period - 1) * second;
                if (!shownBefore || (wall - shift >= change && function.width % day != 0)) {
                    return Math.max(wall - shift, change);
                }
                at = change - 1;
            }
        }

        private long next(long start, ZoneTable table) {
            long at = start;
            do {
                long seconds = Math.floorDiv(at, second);
                period = table.period(seconds, false, period);
                long shift = table.offsetSeconds(period) * second;
                long edge = Math.subtractExact(next(floor(Math.addExact(at, shift))), shift);
                long end = table.end(period, seconds);
                at = end <= Math.floorDiv(edge, second) ? end * second : edge;
            } while (floor(at, table) == start);
            return at;
        }
    }
}
