package dev.locust.function.time;

import dev.locust.batch.WideVector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Int128;
import dev.locust.type.Interval;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;

/** An interval with the sign of each part turned. */
record NegateInterval() implements ScalarFunction {
    @Override
    public String name() {
        return "negate";
    }

    @Override
    public Type type() {
        return Type.INTERVAL;
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Range range(List<Range> arguments) {
        Range spans = arguments.getFirst();
        return spans.isBounded() ? Ranges.between(-spans.max(), -spans.min()) : Ranges.all(Type.INTERVAL);
    }

    @Override
    public Evaluator newEvaluator() {
        Int128 micros = new Int128();
        return (arguments, rows, out) -> {
            WideVector intervals = (WideVector) arguments[0];
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long low = intervals.lows()[row];
                micros.set(Interval.microsOf(intervals.highs()[row], low));
                micros.negate();
                Intervals.store(
                        -(long) Interval.monthsOf(low), -(long) Interval.daysOf(low), micros, (WideVector) out, row);
            }
        };
    }
}
