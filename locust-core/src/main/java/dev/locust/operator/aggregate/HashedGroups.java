package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.function.aggregate.StateReader;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Groups found through a hash table. They can take in any other partial. */
public final class HashedGroups extends Groups {
    /** With more groups than this, setting a row aside costs less than the cache misses of finding its group. */
    private static final int CACHED_GROUPS = 1 << 16;

    /** A table that will stop growing at about this size is as cheap to probe, and then no rows need be held. */
    private static final int SETTLED_GROUPS = 1 << 18;
    /** Less room than this would be full too soon to pay. */
    private static final long MIN_DEFERRED_BYTES = 8L << 20;

    /** So many of the newest groups are still in the cache, however large the table. */
    private static final int RECENT_GROUPS = 1 << 12;
    /** Rows in time order come to the same few groups again and again. With so many for each miss, probing is cheaper. */
    private static final int ROWS_PER_MISS = 8;

    private final Grouping grouping;
    private final MemoryAccount parent;
    private KeyTable table;
    private Vector[] incomingKeys;
    private final int[] incomingIds = new int[Batch.SIZE];
    private final Selection incomingRows = new Selection();

    private @Nullable DeferredRows deferred;
    private int groupLimit = CACHED_GROUPS;
    /** The rows probed since the table outgrew the cache, and how many of them made a group or came to an old one. */
    private long probes;

    private long misses;
    private long newGroups;

    /** Keeps the loads of {@link #prefetch} from being optimized away. */
    int prefetched;

    HashedGroups(Grouping grouping, MemoryAccount parent) {
        super(grouping, parent);
        this.grouping = grouping;
        this.parent = parent;
        this.table = new KeyTable(grouping.keys(), memory());
        this.incomingKeys = grouping.newKeyVectors(memory());
        noteEmpty();
    }

    /** The deferred rows stay. */
    @Override
    void clear() {
        super.clear();
        table = new KeyTable(grouping.keys(), memory());
        incomingKeys = grouping.newKeyVectors(memory());
    }

    /** A spill replaces it. */
    public KeyTable table() {
        return table;
    }

    void findOrAdd(Vector[] keys, Selection rows, int[] ids) {
        table.findOrAdd(keys, rows, ids);
        ensureGroups(table.size());
    }

    /** Finds the groups of a batch of the input. */
    void probe(Vector[] keys, Selection rows, int[] ids) {
        int before = table.size();
        findOrAdd(keys, rows, ids);
        if (table.size() > groupLimit) {
            int[] positions = rows.positions();
            int old = 0;
            for (int i = 0; i < rows.count(); i++) {
                old += ids[positions[i]] < before - RECENT_GROUPS ? 1 : 0;
            }
            probes += rows.count();
            newGroups += table.size() - before;
            misses += old + table.size() - before;
        }
    }

    @Override
    boolean isDeferring() {
        return deferred != null;
    }

    /** The rows that are not in these groups yet. */
    @Nullable
    DeferredRows deferred() {
        return deferred;
    }

    void defer(List<Vector> columns, Selection rows) {
        Objects.requireNonNull(deferred).add(columns, rows);
    }

    /** Decides where the next batch goes. Deferred rows that have used up their room are added to the table after all. */
    void endBatch(GroupSpill spill) {
        if (deferred != null && deferred.sizeBytes() > grouping.maxDeferredBytes()) {
            addDeferred(spill);
            // A table that is still this small after so many rows is worth probing directly.
            groupLimit = 8 * CACHED_GROUPS;
        }
        if (deferred == null
                && table.size() > groupLimit
                && misses * ROWS_PER_MISS >= probes
                && !willSettle()
                && grouping.maxDeferredBytes() >= MIN_DEFERRED_BYTES) {
            deferred = new DeferredRows(grouping, parent);
        }
    }

    /** If the keys are equally likely, the share of rows that find their group is the share of the groups that exist. */
    private boolean willSettle() {
        return table.size() * probes < SETTLED_GROUPS * (probes - newGroups);
    }

    /** Adds the deferred rows to the table, which spills on the way if it must. */
    void addDeferred(GroupSpill spill) {
        DeferredRows rows = deferred;
        if (rows != null) {
            rows.seal();
            for (int bucket = 0; bucket < DeferredRows.PARTITIONS; bucket++) {
                absorb(rows, bucket, DeferredRows.PARTITIONS, () -> spill.relieve(this));
            }
            rows.release();
            deferred = null;
        }
    }

    /** Adds the deferred rows of one bucket. */
    void absorb(DeferredRows rows, int bucket, int bucketCount, Runnable afterBatch) {
        List<Grouping.Input> inputs = grouping.inputs();
        int keyCount = incomingKeys.length;
        List<int[]> columnsOf = grouping.aggregates().stream()
                .map(call -> Grouping.inputsOf(call).stream()
                        .mapToInt(input -> keyCount + inputs.indexOf(input))
                        .toArray())
                .toList();
        LiveRows live = new LiveRows(incomingRows);
        rows.read(bucket, bucketCount, parent, batch -> {
            grouping.cancellation().check();
            incomingRows.selectAll(batch.rowCount());
            findOrAdd(batch.vectors().subList(0, keyCount).toArray(Vector[]::new), incomingRows, incomingIds);
            for (int i = 0; i < columnsOf.size(); i++) {
                Vector[] arguments =
                        Arrays.stream(columnsOf.get(i)).mapToObj(batch::vector).toArray(Vector[]::new);
                Vector[] required = grouping.aggregates().get(i).function().required(arguments);
                accumulator(i).add(incomingIds, arguments, live.without(required));
            }
            afterBatch.run();
        });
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

    /** Merges the next batch of groups that were {@linkplain #save saved} into these. */
    void restore(StateReader in) {
        int count = in.getInt();
        for (Vector key : incomingKeys) {
            in.getValues(key, count);
        }
        incomingRows.selectAll(count);
        findOrAdd(incomingKeys, incomingRows, incomingIds);
        for (Accumulator accumulator : accumulators()) {
            accumulator.restore(incomingIds, count, in);
        }
    }

    /** A bucket's texts lie far apart. Loading their ends in a short loop overlaps the cache misses. */
    private void prefetch(TextVector text, int count) {
        byte[] bytes = text.bytes();
        int last = bytes.length - 1;
        int sum = 0;
        for (int i = 0; i < count && last >= 0; i++) {
            sum += bytes[Math.min(last, text.starts()[i])]
                    + bytes[Math.min(last, text.starts()[i] + text.lengths()[i])];
        }
        prefetched = sum;
    }

    /** A range that holds the first key, which is not text. */
    Range leadingRange() {
        if (deferred != null) {
            return Range.ANY;
        }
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
    void readKeys(int[] ids, int count, Vector[] keys) {
        for (int column = 0; column < keys.length; column++) {
            table.read(column, ids, count, keys[column]);
        }
    }
}
