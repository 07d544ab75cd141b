package dev.locust.function.time;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;
import java.util.Objects;

/** The timestamp so many units after 1970. The count is a BIGINT or a DOUBLE. */
record FromEpoch(String name, long unitMicros, Type from) implements ScalarFunction {
    private static final Range TIMES = Type.TIMESTAMP.range();
    private static final long FAR = 2 * TIMES.max();

    @Override
    public Type type() {
        return Type.TIMESTAMP;
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return range(arguments).equals(Ranges.all(Type.TIMESTAMP));
    }

    @Override
    public Range range(List<Range> arguments) {
        Range counts = arguments.getFirst();
        return from.equals(Type.DOUBLE)
                ? Ranges.within(
                        Type.TIMESTAMP,
                        ofDouble(Ranges.toDouble(counts.min())),
                        ofDouble(Ranges.toDouble(counts.max())))
                : Ranges.within(Type.TIMESTAMP, ofLong(counts.min()), ofLong(counts.max()));
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                results[row] = arguments[0] instanceof DoubleVector doubles
                        ? ofDouble(doubles.values()[row])
                        : ofLong(((LongVector) arguments[0]).values()[row]);
                if (!TIMES.contains(results[row])) {
                    String count = ValueText.format(from, Objects.requireNonNull(arguments[0].get(row)));
                    throw ValueText.outOfRange(name + "(" + count + ")", Type.TIMESTAMP);
                }
            }
        };
    }

    private long ofLong(long count) {
        long product = count * unitMicros;
        return Math.multiplyHigh(count, unitMicros) == product >> 63 ? product : FAR;
    }

    /** The fraction is scaled by itself, which loses no microsecond of a far time. */
    private long ofDouble(double count) {
        double whole = Math.floor(count);
        return Math.abs(count * unitMicros) < FAR
                ? ((long) whole) * unitMicros + (long) Math.rint((count - whole) * unitMicros)
                : FAR;
    }
}
