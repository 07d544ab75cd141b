package dev.locust.view.state;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.List;

/**
 * Finds the rows of a {@link RowStore} that may have a key. Dead rows are unlinked as walks pass them; walks that do so at
 * once write the same links, so they need no lock.
 */
public final class RowIndex {
    private final RowStore store;
    private final List<Integer> key;
    private final MemoryAccount memory;
    private final Chains chains;
    private int rowCount;

    RowIndex(RowStore store, List<Integer> key, MemoryAccount memory) {
        this.store = store;
        this.key = key;
        this.memory = memory;
        this.chains = new Chains(memory);
    }

    /** Links the store's rows below a number, so far as it has not. */
    void catchUp(int end, Cancellation cancellation) {
        List<Vector> columns = key.stream().map(store::column).toList();
        long[] hashes = new long[Math.clamp(end - rowCount, 0, Batch.SIZE)];
        while (rowCount < end) {
            cancellation.check();
            int count = Math.min(Batch.SIZE, end - rowCount);
            chains.reserve(end, count);
            Rows.hash(columns, rowCount, count, hashes);
            chains.prefetch(hashes, count);
            for (int i = 0; i < count; i++) {
                chains.add(hashes[i], rowCount++);
            }
        }
    }

    /** Writes the first row of each hash's chain, or {@link Chains#END}. */
    public void find(long[] hashes, int count, int[] rows) {
        chains.prefetch(hashes, count);
        for (int i = 0; i < count; i++) {
            int slot = chains.slotOf(hashes[i]);
            rows[i] = chains.head(slot);
        }
        for (int i = 0; i < count; i++) {
            if (store.isDead(rows[i])) {
                rows[i] = next(rows[i]);
                chains.link(chains.slotOf(hashes[i]), Chains.END, rows[i]);
            }
        }
    }

    public int next(int row) {
        int next = chains.next(row);
        if (store.isDead(next)) {
            do {
                next = chains.next(next);
            } while (store.isDead(next));
            chains.link(0, row, next);
        }
        return next;
    }

    /** About how many rows share a key. */
    public double fanOut() {
        return (double) rowCount / Math.max(1, chains.chainCount());
    }

    public long sizeBytes() {
        return memory.bytes();
    }

    Chains chains() {
        return chains;
    }

    void close() {
        memory.close();
    }
}
