package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.function.aggregate.AggregateFunction;
import dev.locust.function.aggregate.StateReader;
import dev.locust.function.aggregate.StateWriter;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Passes each distinct value of a group to another accumulator once. A group's values are chained for the merge. */
final class DistinctAccumulator implements Accumulator {
    private final AggregateFunction function;
    private final Accumulator inner;
    private final MemoryAccount memory;
    private final Cancellation cancellation;
    private final KeyTable seen;
    private final LongVector groups = new LongVector(Batch.SIZE);
    private final Vector[] mergedValues;
    private final Vector[] keys;
    private final int[] entryIds = new int[Batch.SIZE];
    private final long[] freshRows = new long[Batch.WORDS];
    private final Selection fresh = new Selection();

    /** One more than a group's newest entry, and than each entry's next older one; 0 ends a chain. */
    private int[] newest = new int[0];

    private int[] older = new int[0];

    DistinctAccumulator(
            AggregateFunction function, List<Type> arguments, MemoryAccount memory, Cancellation cancellation) {
        this.function = function;
        this.memory = memory;
        this.cancellation = cancellation;
        this.inner = function.newAccumulator(memory);
        List<KeyColumn> columns = new ArrayList<>();
        columns.add(new KeyColumn(Type.BIGINT, new Range(0, Integer.MAX_VALUE, false)));
        arguments.forEach(type -> columns.add(new KeyColumn(type, type.range().withNullable(false))));
        this.seen = new KeyTable(columns, memory);
        this.mergedValues = arguments.stream()
                .map(type -> Vector.of(type, Batch.SIZE, memory))
                .toArray(Vector[]::new);
        this.keys = new Vector[columns.size()];
        keys[0] = groups;
    }

    @Override
    public void ensureGroups(int groupCount) {
        inner.ensureGroups(groupCount);
        newest = ensure(newest, groupCount);
    }

    private int[] ensure(int[] array, int length) {
        return length <= array.length ? array : memory.grow(array, Math.max(length, 2 * array.length));
    }

    @Override
    public void add(int[] groupIds, Vector[] arguments, Selection rows) {
        for (int row = 0; row < rows.rowCount(); row++) {
            groups.values()[row] = groupIds[row];
        }
        System.arraycopy(arguments, 0, keys, 1, arguments.length);
        int nextEntry = seen.size();
        seen.findOrAdd(keys, rows, entryIds);
        older = ensure(older, seen.size());
        Arrays.fill(freshRows, 0);
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            int row = positions[i];
            if (entryIds[row] == nextEntry) {
                Bitmaps.set(freshRows, row);
                older[nextEntry] = newest[groupIds[row]];
                newest[groupIds[row]] = ++nextEntry;
            }
        }
        fresh.copyFrom(rows);
        fresh.keep(freshRows);
        inner.add(groupIds, arguments, fresh);
    }

    @Override
    public void merge(int[] groupIds, Accumulator source, int[] sourceIds, int count) {
        DistinctAccumulator other = (DistinctAccumulator) source;
        int[] targets = new int[Batch.SIZE];
        int[] entries = new int[Batch.SIZE];
        int pending = 0;
        for (int i = 0; i < count; i++) {
            for (int link = other.newest[sourceIds[i]]; link != 0; link = other.older[link - 1]) {
                targets[pending] = groupIds[i];
                entries[pending++] = link - 1;
                if (pending == Batch.SIZE) {
                    addEntries(targets, other, entries, pending);
                    pending = 0;
                }
            }
        }
        addEntries(targets, other, entries, pending);
    }

    private void addEntries(int[] groupIds, DistinctAccumulator source, int[] entries, int count) {
        // One group may have millions of values.
        cancellation.check();
        for (int i = 0; i < mergedValues.length; i++) {
            source.seen.read(i + 1, entries, count, mergedValues[i]);
        }
        Selection all = new Selection();
        all.selectAll(count);
        add(groupIds, mergedValues, all);
    }

    /** Its keys are a group's id and then the arguments. */
    KeyTable seen() {
        return seen;
    }

    /** Writes empty states, since the values may come again in another partial. They go as {@link DistinctValues}. */
    @Override
    public void save(int[] groupIds, int count, StateWriter out) {
        Accumulator empty = function.newAccumulator(MemoryAccount.NONE);
        empty.ensureGroups(1);
        empty.save(new int[count], count, out);
    }

    @Override
    public void restore(int[] groupIds, int count, StateReader in) {
        inner.restore(groupIds, count, in);
    }

    @Override
    public void finish(int[] groupIds, int count, Vector out) {
        inner.finish(groupIds, count, out);
    }
}
