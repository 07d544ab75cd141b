package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/** A number without its sign. */
record Abs(Type type) implements ScalarFunction {
    @Override
    public String name() {
        return "abs";
    }

    @Override
    public boolean canFail() {
        return type.equals(Type.BIGINT);
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail() && arguments.getFirst().min() == Long.MIN_VALUE;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range values = Ranges.clamp(arguments.getFirst(), type);
        if (values.min() >= 0) {
            return values;
        }
        if (values.min() == Long.MIN_VALUE) {
            return Ranges.between(0, Long.MAX_VALUE);
        }
        return Ranges.between(
                values.max() < 0 ? negate(values.max()) : 0, Math.max(negate(values.min()), values.max()));
    }

    private long negate(long key) {
        return type.equals(Type.DOUBLE) ? OrderKeys.ofDouble(-Ranges.toDouble(key)) : -key;
    }

    @Override
    public Evaluator newEvaluator() {
        return switch (type.form()) {
            case LONG -> Abs::ofLongs;
            case DOUBLE -> Abs::ofDoubles;
            case WIDE -> Abs::ofWides;
            case TEXT -> throw new IllegalStateException("abs of text");
        };
    }

    private static void ofLongs(Vector[] arguments, Selection rows, Vector out) {
        long[] values = ((LongVector) arguments[0]).values();
        long[] results = ((LongVector) out).values();
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            long value = values[positions[i]];
            if (value == Long.MIN_VALUE) {
                throw ValueText.outOfRange("abs(" + value + ")", Type.BIGINT);
            }
            results[positions[i]] = Math.abs(value);
        }
    }

    private static void ofDoubles(Vector[] arguments, Selection rows, Vector out) {
        double[] values = ((DoubleVector) arguments[0]).values();
        double[] results = ((DoubleVector) out).values();
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            results[positions[i]] = Math.abs(values[positions[i]]);
        }
    }

    private static void ofWides(Vector[] arguments, Selection rows, Vector out) {
        WideVector values = (WideVector) arguments[0];
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            long high = values.highs()[row];
            long low = values.lows()[row];
            ((WideVector) out).setWords(row, high >= 0 ? high : low == 0 ? -high : ~high, high >= 0 ? low : -low);
        }
    }
}
