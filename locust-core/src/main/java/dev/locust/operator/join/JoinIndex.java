package dev.locust.operator.join;

import dev.locust.batch.Vector;
import org.jspecify.annotations.Nullable;

/** Finds the build rows that have a key. Those of one key form a chain. */
sealed interface JoinIndex permits DirectIndex, HashIndex {
    /** In place of a row: no match, or the end of a chain. */
    int NONE = -1;

    /** Writes the first match of each listed row at the row's place. The words are at those places too. */
    void find(Vector[] keys, long[] words, int[] rows, int count, int[] matches);

    /** Each row's successor in its chain; null if no two rows have the same key. */
    int @Nullable [] chains();
}
