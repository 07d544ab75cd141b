package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.function.Conversion;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/** The casts among DATE, TIMESTAMP and TIMESTAMP(9). A coarser type rounds down. */
public record TimeCast(Type from, Type type) implements Conversion {
    @Override
    public String name() {
        return ScalarFunction.castName(type);
    }

    @Override
    public boolean canFail() {
        return type.equals(Type.TIMESTAMP_NANOS);
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail() && range(arguments).equals(Ranges.all(type()));
    }

    @Override
    public Range range(List<Range> arguments) {
        Range times = Ranges.clamp(arguments.getFirst(), from);
        long factor = factor();
        return times.min() < Long.MIN_VALUE / factor || times.max() > Long.MAX_VALUE / factor
                ? Ranges.all(type)
                : Ranges.between(apply(times.min(), factor), apply(times.max(), factor));
    }

    @Override
    public Evaluator newEvaluator(boolean isLenient) {
        long factor = factor();
        long min = Long.MIN_VALUE / factor;
        long max = Long.MAX_VALUE / factor;
        return (arguments, rows, out) -> {
            long[] times = ((LongVector) arguments[0]).values();
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                long ticks = times[positions[i]];
                if (ticks < min || ticks > max) {
                    if (!isLenient) {
                        throw ValueText.outOfRange(ValueText.format(from, ticks), type);
                    }
                    out.setNull(positions[i]);
                    continue;
                }
                results[positions[i]] = apply(ticks, factor);
            }
        };
    }

    /** The new ticks in an old one; 1 if the new ones are longer. */
    private long factor() {
        return Math.max(Ticks.perDay(type) / Ticks.perDay(from), 1);
    }

    private long apply(long ticks, long factor) {
        if (factor > 1) {
            return ticks * factor;
        }
        return type.kind() == Type.Kind.DATE ? Ticks.day(from.kind(), ticks) : Ticks.micros(from.kind(), ticks);
    }
}
