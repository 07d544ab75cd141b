package dev.locust.operator.filter;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Operator;
import java.util.Arrays;

/**
 * Folds one more term into an AND or an OR, and drops the rows that it decides, so that later terms skip them.
 *
 * @param first whether this term starts the result
 */
public record Connect(boolean conjunction, boolean first, Truths term, Selection undecided, Truths out)
        implements Operator {
    @Override
    public void run() {
        long[] trues = out.trues();
        long[] nulls = out.nulls();
        if (first) {
            Arrays.fill(trues, conjunction ? -1L : 0);
            Arrays.fill(nulls, 0);
        }
        if (conjunction) {
            for (int i = 0; i < Batch.WORDS; i++) {
                nulls[i] = (trues[i] | nulls[i]) & (term.trues()[i] | term.nulls()[i]);
                trues[i] &= term.trues()[i];
            }
            undecided.keep(nulls);
        } else {
            Bitmaps.or(trues, term.trues(), trues);
            Bitmaps.or(nulls, term.nulls(), nulls);
            undecided.drop(trues);
        }
        Bitmaps.andNot(nulls, trues, nulls);
    }
}
