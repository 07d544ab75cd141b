package dev.locust.operator.join;

import dev.locust.batch.Vector;
import dev.locust.kernel.Hashes;
import dev.locust.runtime.MemoryAccount;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** An open-addressing index for any keys. A slot holds half of a key's hash, and one more than its first row. */
final class HashIndex implements JoinIndex {
    private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final long TAG = 0xFFFF_FFFF_0000_0000L;

    private final long[] buildWords;

    /** The keys to compare where equal words prove nothing; otherwise none. */
    private final Vector[] buildKeys;

    private final long[] slots;
    private final int shift;
    private final int[] chains;
    private boolean hasChains;

    HashIndex(long[] words, Vector[] keys, BuildRows rows, MemoryAccount memory) {
        buildWords = words;
        buildKeys = keys;
        shift = Long.numberOfLeadingZeros(rows.count() * 3L / 2 + 1);
        slots = memory.grow(new long[0], 1 << (Long.SIZE - shift));
        chains = memory.grow(new int[0], rows.count());
        boolean isShared = rows.isShared();
        rows.forEach((listed, count) -> {
            for (int i = 0; i < count; i++) {
                insert(listed[i], isShared);
            }
        });
    }

    private void insert(int row, boolean isShared) {
        long hash = Hashes.mix(0, buildWords[row]);
        long entry = (hash & TAG) | (row + 1);
        int index = (int) (hash >>> shift);
        while (true) {
            long slot = (long) SLOTS.getOpaque(slots, index);
            if (slot != 0 && !holds(slot, hash, buildKeys, buildWords[row], row)) {
                index = (index + 1) & (slots.length - 1);
                continue;
            }
            chains[row] = (int) slot - 1;
            if (slot != 0 && !hasChains) {
                hasChains = true;
            }
            if (!isShared) {
                slots[index] = entry;
                return;
            } else if (SLOTS.compareAndSet(slots, index, slot, entry)) {
                return;
            }
        }
    }

    private boolean holds(long slot, long hash, Vector[] keys, long word, int row) {
        int buildRow = (int) slot - 1;
        if (((slot ^ hash) & TAG) != 0 || buildWords[buildRow] != word) {
            return false;
        }
        for (int key = 0; key < buildKeys.length; key++) {
            boolean isNull = keys[key].isNull(row);
            if (isNull != buildKeys[key].isNull(buildRow)
                    || (!isNull && keys[key].compare(row, buildKeys[key], buildRow) != 0)) {
                return false;
            }
        }
        return true;
    }

    /** The first loop has no branch, so that its cache misses overlap. */
    @Override
    public void find(Vector[] keys, long[] words, int[] rows, int count, int[] matches) {
        for (int i = 0; i < count; i++) {
            matches[rows[i]] = (int) slots[(int) (Hashes.mix(0, words[rows[i]]) >>> shift)] - 1;
        }
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            if (matches[row] != NONE) {
                matches[row] = search(keys, words[row], row);
            }
        }
    }

    private int search(Vector[] keys, long word, int row) {
        long hash = Hashes.mix(0, word);
        int index = (int) (hash >>> shift);
        while (slots[index] != 0 && !holds(slots[index], hash, keys, word, row)) {
            index = (index + 1) & (slots.length - 1);
        }
        return (int) slots[index] - 1;
    }

    @Override
    public int @Nullable [] chains() {
        return hasChains ? chains : null;
    }
}
