package dev.locust.view.node;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import dev.locust.view.state.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives each group a slot in the aggregates' arrays, and counts its rows. A {@link KeyTable} cannot forget a key, so once
 * half of the groups are empty the rest move to a new one, and the free slots serve later groups.
 */
final class GroupSlots {
    private static final int MIN_EMPTY_TO_FORGET = 1024;

    private final List<Type> types;
    private final MemoryAccount memory;
    private final Selection all = new Selection();
    private MemoryAccount keyMemory;
    private KeyTable keys;

    /** By the id of a key. Those from {@link #assignedCount} up to {@link #slotCount} are the free slots. */
    private int[] slots = new int[0];

    private long[] rowCounts = new long[0];
    private int assignedCount;
    private int slotCount;
    private int liveCount;

    GroupSlots(List<Type> types, MemoryAccount memory) {
        this.types = types;
        this.memory = memory;
        this.keyMemory = memory.child();
        this.keys = newTable();
    }

    private KeyTable newTable() {
        // With no key, all rows have the same value in this one.
        List<Type> columns = types.isEmpty() ? List.of(Type.BIGINT) : types;
        return new KeyTable(columns.stream().map(KeyColumn::of).toList(), keyMemory);
    }

    /** Writes the id of each row's key, and its slot. The keys are the first columns. */
    void find(List<Vector> columns, int count, int[] ids, int[] found) {
        if (types.isEmpty()) {
            Arrays.fill(ids, 0, count, 0);
        } else {
            all.selectAll(count);
            keys.findOrAdd(columns.subList(0, types.size()).toArray(Vector[]::new), all, ids);
        }
        int keyCount = types.isEmpty() ? 1 : keys.size();
        slots = Rows.ensure(slots, keyCount, memory);
        rowCounts = Rows.ensure(rowCounts, keyCount, memory);
        for (; slotCount < keyCount; slotCount++) {
            slots[slotCount] = slotCount;
        }
        assignedCount = keyCount;
        slotsOf(ids, 0, count, found);
    }

    void slotsOf(int[] ids, int from, int count, int[] found) {
        for (int i = 0; i < count; i++) {
            found[i] = slots[ids[from + i]];
        }
    }

    void count(int[] found, long[] weights, int count) {
        for (int row = 0; row < count; row++) {
            long earlier = rowCounts[found[row]];
            rowCounts[found[row]] = earlier + weights[row];
            liveCount += Long.signum(earlier + weights[row]) - Long.signum(earlier);
        }
    }

    /** A grouping without keys has its one row in any case. */
    boolean hasRow(int slot) {
        return types.isEmpty() || rowCounts[slot] > 0;
    }

    void readKey(int column, int[] ids, int count, Vector out) {
        keys.read(column, ids, count, out);
    }

    int slotCount() {
        return slotCount;
    }

    int liveCount() {
        return liveCount;
    }

    /** Between rounds. Keys may get other ids. */
    void tidy() {
        if (assignedCount - liveCount < Math.max(MIN_EMPTY_TO_FORGET, liveCount)) {
            return;
        }
        KeyTable old = keys;
        int[] oldSlots = Arrays.copyOf(slots, assignedCount);
        int[] live = IntStream.range(0, assignedCount)
                .filter(id -> rowCounts[oldSlots[id]] > 0)
                .toArray();
        keyMemory.close();
        keyMemory = memory.child();
        keys = newTable();
        Vector[] values = Rows.newVectors(types, Batch.SIZE, MemoryAccount.NONE).toArray(Vector[]::new);
        int[] ids = new int[Batch.SIZE];
        for (int from = 0; from < live.length; from += Batch.SIZE) {
            int[] some = Arrays.copyOfRange(live, from, Math.min(live.length, from + Batch.SIZE));
            for (int column = 0; column < values.length; column++) {
                old.read(column, some, some.length, values[column]);
            }
            all.selectAll(some.length);
            keys.findOrAdd(values, all, ids);
            for (int i = 0; i < some.length; i++) {
                slots[ids[i]] = oldSlots[some[i]];
            }
        }
        assignedCount = live.length;
        int next = assignedCount;
        for (int slot : oldSlots) {
            if (rowCounts[slot] == 0) {
                slots[next++] = slot;
            }
        }
    }
}
