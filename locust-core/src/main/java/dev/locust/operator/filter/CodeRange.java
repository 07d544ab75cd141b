package dev.locust.operator.filter;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.Comparisons;
import dev.locust.operator.Operator;
import java.util.Arrays;

/** Tests codes against a range: any comparison of an ordered dictionary's column with a constant. */
public record CodeRange(IntVector codes, int min, int max, boolean negated, Selection rows, Truths out)
        implements Operator {

    @Override
    public void run() {
        if (min > max) {
            Arrays.fill(out.trues(), 0);

        } else {
            Comparisons.inRange(codes.values(), rows.rowCount(), min, max, out.trues());
        }
        out.finish(negated, codes, codes);
    }
}
