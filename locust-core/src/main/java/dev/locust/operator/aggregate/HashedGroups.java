package dev.locust.operator.aggregate;

import dev.locust.batch.TextVector;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;

/** Groups found through a hash table. They can take in any other partial. */
public final class HashedGroups extends Groups {
    private final KeyTable table;
    private final Vector[] incomingKeys;
    private final int[] incomingIds = new int[Batch.SIZE];
    private final Selection incomingRows = new Selection();

    /** Keeps the loads of {@link #prefetch} from being optimized away. */
int prefetched;

HashedGroups(Grouping grouping, MemoryAccount memory) {
        super(grouping, memory);
        this.table = new KeyTable(grouping.keys(), memory);
        this.incomingKeys = grouping.newKeyVectors(memory);
    }

    public KeyTable table() {
        return table;
    }

    void findOrAdd(Vector[] keys, Selection rows, int[] ids) {
        table.findOrAdd(keys, rows, ids);
        ensureGroups(table.size());
    }

    /** Adds the group that a grouping without keys has even when there are no rows. */
    void addOnlyGroup() {
        incomingRows.selectAll(1);
        findOrAdd(incomingKeys, incomingRows, incomingIds);
    }

    void absorb(GroupSpan span) {
        span.forEachBatch((ids, count) -> absorb(span.groups(), ids, count));
    }

    /** Merges at most a batch of another partial's groups into these. */
    void absorb(Groups source, int[] ids, int count) {
        source.readKeys(ids, count, incomingKeys);
for (Vector key : incomingKeys) {
 if (key instanceof TextVector text) {
  prefetch(text, count);
 }
}
        incomingRows.selectAll(count);
        findOrAdd(incomingKeys, incomingRows, incomingIds);
        for (int i = 0; i < accumulators().size(); i++) {
            accumulator(i).merge(incomingIds, source.accumulator(i), ids, count);
        }
    }

    /** A bucket's texts lie far apart. Loading their ends in a short loop overlaps the cache misses. */
private void prefetch(TextVector text, int count) {
 byte[] bytes = text.bytes();
 int last = bytes.length - 1;
 int sum = 0;
 for (int i = 0; i < count && last >= 0; i++) {
  sum += bytes[Math.min(last, text.starts()[i])] + bytes[Math.min(last, text.starts()[i] + text.lengths()[i])];
 }
 prefetched = sum;
}

/** The range of the first key, which is not text. */
    Range leadingRange() {
        Range range = Range.NONE;
        for (int from = 0; from < table.size(); from += Batch.SIZE) {
            int count = list(from, Math.min(table.size(), from + Batch.SIZE), incomingIds);
            table.read(0, incomingIds, count, incomingKeys[0]);
            range = range.union(incomingKeys[0].range(count));
        }
        return range;
    }

    @Override
    int idLimit() {
        return table.size();
    }

    @Override
    int list(int from, int to, int[] ids) {
        for (int i = 0; i < to - from; i++) {
            ids[i] = from + i;
        }
        return to - from;
    }

    @Override
    void readKeys(int[] ids, int count, Vector[] keys) {
        for (int column = 0; column < keys.length; column++) {
            table.read(column, ids, count, keys[column]);
        }
    }
}
