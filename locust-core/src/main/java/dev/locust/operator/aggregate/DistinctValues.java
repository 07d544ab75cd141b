package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyTable;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;

/** The values that a DISTINCT aggregate has seen, as groups of their own: the key is their group's key and the value. */
final class DistinctValues extends Groups {
    private final Groups owner;
    private final KeyTable seen;
    private final int ownerKeyCount;
    private final LongVector owners = new LongVector(Batch.SIZE);
    private final int[] ownerIds = new int[Batch.SIZE];

    /** A view for one thread. */
    DistinctValues(Grouping grouping, Groups owner, int aggregate) {
        super(grouping.ofValues(aggregate), MemoryAccount.NONE);
        this.owner = owner;
        this.seen = ((DistinctAccumulator) owner.accumulator(aggregate)).seen();
        this.ownerKeyCount = grouping.keys().size();
    }

    @Override
    int idLimit() {
        return seen.size();
    }

    @Override
    void readKeys(int[] ids, int count, Vector[] keys) {
        seen.read(0, ids, count, owners);
        for (int i = 0; i < count; i++) {
            ownerIds[i] = (int) owners.values()[i];
        }
        owner.readKeys(ownerIds, count, Arrays.copyOf(keys, ownerKeyCount));
        for (int column = ownerKeyCount; column < keys.length; column++) {
            seen.read(1 + column - ownerKeyCount, ids, count, keys[column]);
        }
    }
}
