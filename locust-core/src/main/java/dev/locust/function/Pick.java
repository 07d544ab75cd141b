package dev.locust.function;

import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.LongSummaryStatistics;

/** The greatest or the least of arguments of one type. */
public record Pick(Type type, boolean isGreatest) implements ScalarFunction {
    @Override
    public String name() {
        return isGreatest ? "greatest" : "least";
    }

    @Override
    public Range range(List<Range> arguments) {
        LongSummaryStatistics mins = arguments.stream().mapToLong(Range::min).summaryStatistics();
        LongSummaryStatistics maxes = arguments.stream().mapToLong(Range::max).summaryStatistics();
        return isGreatest
                ? Ranges.between(mins.getMax(), maxes.getMax())
                : Ranges.between(mins.getMin(), maxes.getMin());
    }

    @Override
    public Evaluator newEvaluator() {
        return type.form() == Type.Form.LONG ? this::pickLongs : this::pickByComparing;
    }

    private void pickLongs(Vector[] arguments, Selection rows, Vector out) {
        long[] results = ((LongVector) out).values();
        System.arraycopy(((LongVector) arguments[0]).values(), 0, results, 0, rows.rowCount());
        for (int i = 1; i < arguments.length; i++) {
            long[] values = ((LongVector) arguments[i]).values();
            for (int row = 0; row < rows.rowCount(); row++) {
                results[row] = isGreatest ? Math.max(results[row], values[row]) : Math.min(results[row], values[row]);
            }
        }
    }

    private void pickByComparing(Vector[] arguments, Selection rows, Vector out) {
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            Vector best = arguments[0];
            for (int other = 1; other < arguments.length; other++) {
                int order = arguments[other].compare(row, best, row);
                best = (isGreatest ? order > 0 : order < 0) ? arguments[other] : best;
            }
            out.copy(best, row, 1, row);
        }
    }
}
