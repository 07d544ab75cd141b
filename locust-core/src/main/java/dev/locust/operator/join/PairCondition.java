package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;

/**
 * What a pair must meet besides equal keys.
 *
 * @param steps drop the pairs that fail from the selection
 */
public record PairCondition(Selection pairs, Runnable steps) {
    /** Those of the pairs just listed that pass. */
    Selection apply(Pairs listed, int count) {
        pairs.selectAll(count);
        int nullRow = listed.nullRow();
        long[] padded = new long[Batch.WORDS];
        for (int i = 0; i < count; i++) {
            padded[i >>> 6] |= (listed.buildRows().values()[i] == nullRow ? 1L : 0) << i;
        }
        pairs.drop(padded);
        steps.run();
        return pairs;
    }
}
