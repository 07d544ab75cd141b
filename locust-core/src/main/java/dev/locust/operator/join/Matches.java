package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.operator.filter.Truths;

/**
 * What a lookup found for each selected row of a batch.
 *
 * @param firstRows the first matching build row, or -1
 * @param found whether there is one
 */
public record Matches(int[] firstRows, Truths found) {
    public Matches(Truths found) {
        this(new int[Batch.SIZE], found);
    }

    /** Works out {@link #found} from the first rows of those that were looked up. No other row has a match. */
    public void finish(Selection lookedUp) {
        long[] selected = lookedUp.words();
        for (int word = 0; word < Batch.WORDS; word++) {
            long missing = 0;
            for (long rest = selected[word]; rest != 0; rest &= rest - 1) {
                missing |=
                        Long.lowestOneBit(rest) & firstRows[word * Long.SIZE + Long.numberOfTrailingZeros(rest)] >> 31;
            }
            found.trues()[word] = selected[word] & ~missing;
        }
    }
}
