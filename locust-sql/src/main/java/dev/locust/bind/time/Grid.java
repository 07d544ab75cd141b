package dev.locust.bind.time;

import dev.locust.function.time.TimeBucket;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Plan;
import dev.locust.plan.TimePlan;
import dev.locust.type.Dates;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that a bucket's key can take, in its stored form.
 *
 * @param source what makes the buckets; keys with the same source differ only by their phase
 * @param stride the buckets' width or, if that varies, a length that none falls short of
 * @param phase for even buckets, the key of one of them
 * @param uneven for other buckets, the call of {@code time_bucket}
 */
record Grid(Object source, long stride, long phase, Expression.@Nullable Call uneven) {
    /** Clocks change by multiples of a quarter of an hour. */
    private static final long CLOCK_CHANGES_PER_DAY = 96;

    /** February, less a change of the clocks. */
    private static final long FEWEST_DAYS_PER_MONTH = 27;

    /** That of a key over the plan, if it is a {@code time_bucket} or an edge of a window of HOP or TUMBLE. */
    static @Nullable Grid of(Expression key, Plan rows) {
        return switch (key) {
            case ColumnRef column -> ofColumn(column, rows);
            case Expression.Call call
            when call.function() instanceof TimeBucket bucket ->
                bucket.isEven()
                        ? new Grid(call, bucket.width(), bucket.offset(), null)
                        : new Grid(call, shortest(bucket), 0, call);
            case Arithmetic(ArithmeticOperator operator, Expression left, Constant(Long amount, Type _), Type _) -> {
                if (operator == ArithmeticOperator.MULTIPLY
                        && left instanceof Arithmetic quotient
                        && quotient.operator() == ArithmeticOperator.FLOOR_DIVIDE
                        && quotient.right().equals(new Constant(amount, Type.BIGINT))) {
                    yield new Grid(key, amount, 0, null);
                }
                Grid start = operator == ArithmeticOperator.ADD ? of(left, rows) : null;
                yield start == null || start.uneven != null
                        ? null
                        : new Grid(start.source, start.stride, start.phase + amount, null);
            }
            default -> null;
        };
    }

    private static @Nullable Grid ofColumn(ColumnRef column, Plan rows) {
        return switch (rows) {
            case Plan.Project project -> of(project.expressions().get(column.index()), project.input());
            case Plan.Filter filter -> ofColumn(column, filter.input());
            case Plan.Shared shared -> ofColumn(column, shared.plan());
            case TimePlan.Hop hop
            when column.index() == hop.input().fields().size() -> new Grid(hop, hop.slide(), 0, null);
            default -> null;
        };
    }

    private static long shortest(TimeBucket bucket) {
        long day = switch (bucket.type().kind()) {
            case DATE -> 1;
            case TIMESTAMP -> Dates.MICROS_PER_DAY;
            default -> Dates.MICROS_PER_DAY * Dates.NANOS_PER_MICRO;
        };
        if (bucket.months() != 0) {
            return bucket.months() * FEWEST_DAYS_PER_MONTH * day;
        }
        return bucket.width() % day == 0
                ? bucket.width() / 2
                : BigInteger.valueOf(bucket.width())
                        .gcd(BigInteger.valueOf(day / CLOCK_CHANGES_PER_DAY))
                        .longValue();
    }

    /** The key of the bucket that holds a time, which lies a multiple of the stride from some key. */
    Expression keyOf(Expression time) {
        if (uneven == null) {
            return time;
        }
        List<Expression> arguments = new ArrayList<>(uneven.arguments());
        arguments.set(1, time);
        return new Expression.Call(uneven.function(), List.copyOf(arguments));
    }

    /** The last key that is not after the time. */
    long floor(long time) {
        return uneven == null
                ? time - Math.floorMod(Math.floorMod(time, stride) - Math.floorMod(phase, stride), stride)
                : ((TimeBucket) uneven.function()).buckets().startOf(time);
    }

    /** The first key that is not before the time. */
    long ceiling(long time) {
        long floor = floor(time);
        if (floor == time) {
            return time;
        }
        return uneven == null
                ? floor + stride
                : ((TimeBucket) uneven.function()).buckets().after(floor);
    }
}
