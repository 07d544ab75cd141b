package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchSource;
import dev.locust.batch.Piece;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one grouping has on disk. Safe for many threads.
 *
 * <p>The values of a DISTINCT aggregate are split by their own hash as well as their group's, since one group may have more
 * of them than fit. Once rid of repeats they are aggregated plainly, and those states join the others.
 */
public final class GroupSpill {
    /** About the most that merging one bucket of the partials in memory takes, unless their states hold values. */
    private static final long MERGED_BUCKET_BYTES = 4L << 20;

    /** A table that takes in others may end up half empty, and is held twice while it grows. */
    private static final int MERGE_GROWTH = 3;

    private final Grouping grouping;
    private final StatementContext context;
    private final Headroom headroom;
    private final MemoryAccount memory;
    private final MemoryAccount valueMemory;
    private final long stateBytes;
    private final Map<Integer, SpilledGroups> values = new TreeMap<>();
    private @Nullable SpilledGroups states;
    private String summary = "";

    public GroupSpill(Grouping grouping, StatementContext context, MemoryAccount memory) {
        this.grouping = grouping;
        this.context = context;
        this.headroom = new Headroom(context);
        this.memory = memory;
        this.valueMemory = memory.child();
        this.stateBytes = isAvailable() ? grouping.measureStateBytes(memory) : 0;
    }

    boolean isAvailable() {
        return context.spill().isAvailable();
    }

    Headroom headroom() {
        return headroom;
    }

    /** What an empty group's states take; 0 if nothing can spill. */
    long stateBytes() {
        return stateBytes;
    }

    /** Copies a partial to disk. */
    void write(Groups groups) {
        if (groups.groupCount() == 0) {
            return;
        }
        states().write(groups);
        for (int aggregate = 0; aggregate < grouping.aggregates().size(); aggregate++) {
            if (groups.accumulator(aggregate) instanceof DistinctAccumulator) {
                values(aggregate).write(new DistinctValues(grouping, groups, aggregate));
            }
        }
    }

    /** Moves a table's groups to disk if it may have no room for another batch. */
    void relieve(HashedGroups groups) {
        if (headroom.isShortFor(groups)) {
            write(groups);
            groups.clear();
        }
    }

    private synchronized SpilledGroups states() {
        if (states == null) {
            states = new SpilledGroups(grouping.withoutDistinct(), headroom, memory, 0);
        }
        return states;
    }

    private synchronized SpilledGroups values(int aggregate) {
        return values.computeIfAbsent(
                aggregate, _ -> new SpilledGroups(grouping.ofValues(aggregate), headroom, valueMemory, 0));
    }

    /** Whether the finished stores must be merged on disk: some groups are there, or memory would run short. */
    public synchronized boolean mustMerge(List<GroupStore> stores) {
        if (states != null || !isAvailable()) {
            return states != null;
        }
        long held = stores.stream().mapToLong(GroupStore::heldBytes).sum();
        long copied = grouping.holdsValues()
                ? MERGE_GROWTH * held
                : Math.min(
                        MERGE_GROWTH * held,
                        MERGED_BUCKET_BYTES * context.workers().size());
        return held > Headroom.MIN_SPILLED_BYTES
                && Math.max(held, copied) > context.memory().freeBytes()
                && stores.stream().anyMatch(GroupStore::hasGroups);
    }

    /** The final groups, in pieces that can be read side by side. No memory is held until one is. */
    public List<Piece> merge(List<GroupStore> stores) {
        context.workers()
                .forEach(
                        stores.size(),
                        context.cancellation(),
                        i -> stores.get(i).spill(null));
        long valueBytes =
                values.values().stream().mapToLong(SpilledGroups::sizeBytes).sum();
        values.forEach((aggregate, spilled) -> {
            List<Piece> pieces = spilled.pieces();
            context.workers().forEach(pieces.size(), context.cancellation(), i -> aggregate(aggregate, pieces.get(i)));
        });
        valueMemory.close();
        summary = String.format(
                Locale.ROOT,
                "spilled to disk: %,d bytes, merged in %,d buckets",
                valueBytes + states().sizeBytes(),
                states().buckets().size());
        return states().pieces();
    }

    /** What the merge did, if there was one. */
    public String summary() {
        return summary;
    }

    /** Turns some of an aggregate's distinct values into states. */
    private void aggregate(int aggregate, Piece distinctValues) {
        int keyCount = grouping.keys().size();
        int[] ids = new int[Batch.SIZE];
        Selection rows = new Selection();
        try (MemoryAccount scratch = memory.child()) {
            HashedGroups groups = new HashedGroups(grouping.withoutDistinct(), scratch);
            BatchSource batches = distinctValues.opener().apply(scratch);
            for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
                Vector[] columns = batch.vectors().toArray(Vector[]::new);
                rows.selectAll(batch.rowCount());
                groups.findOrAdd(Arrays.copyOf(columns, keyCount), rows, ids);
                groups.accumulator(aggregate).add(ids, Arrays.copyOfRange(columns, keyCount, columns.length), rows);
                relieve(groups);
            }
            write(groups);
        }
    }
}
