package dev.locust.operator.aggregate.best;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The leaders that all workers have found, by the groups' keys. Safe for many threads. */
public final class Standings {
    /** With more groups, few of them come back in another partition, and the lock would hold up the workers. */
    private static final int MAX_GROUPS = 1 << 18;

    private final int[] starts;
    private final long maxGroups;
    private final KeyTable groups;
    private final Leaders leaders;

    /** @param starts where each contest's merits start, and then their number */
    public Standings(List<Type> keys, int[] starts, long maxGroups, MemoryAccount memory) {
        this.maxGroups = Math.min(MAX_GROUPS, maxGroups);
        this.starts = starts;
        this.groups = new KeyTable(
                keys.stream().map(type -> new KeyColumn(type, type.range())).toList(), memory);
        this.leaders = new Leaders(starts, memory);
    }

    /**
     * A copy for one slice, or null if there are too many groups.
     *
     * @param slots the keys of each group that the slice may hold
     * @param possible leaves out the slots that the filters rule out
     */
    public synchronized @Nullable SliceStandings open(Batch slots, IntPredicate possible, MemoryAccount memory) {
        if (groups.size() > maxGroups) {
            return null;
        }
        int[] groupOf = memory.grow(new int[0], slots.rowCount());
        Vector[] keys = slots.vectors().stream()
                .map(key -> key.newLike(Math.min(Batch.SIZE, groupOf.length)))
                .toArray(Vector[]::new);
        Selection rows = new Selection();
        int[] ids = new int[Batch.SIZE];
        Leaders copy = new Leaders(starts, memory);
        copy.ensureGroups(groupOf.length);
        for (int from = 0; from < groupOf.length; from += Batch.SIZE) {
            rows.selectAll(Math.min(Batch.SIZE, groupOf.length - from));
            for (int key = 0; key < keys.length; key++) {
                keys[key].view(slots.vector(key), from, rows.count());
            }
            groups.findOrAdd(keys, rows, ids);
            leaders.ensureGroups(groups.size());
            for (int i = 0; i < rows.count(); i++) {
                groupOf[from + i] = possible.test(from + i) ? ids[i] : KeyTable.ABSENT;
                copy.raise(from + i, leaders, ids[i]);
            }
        }
        return new SliceStandings(this, groupOf, copy);
    }

    synchronized void publish(int[] groupOf, Leaders found) {
        for (int slot = 0; slot < groupOf.length; slot++) {
            if (groupOf[slot] != KeyTable.ABSENT) {
                leaders.raise(groupOf[slot], found, slot);
            }
        }
    }
}
