package dev.locust.view.state;

import dev.locust.runtime.MemoryAccount;

/**
 * Links numbered rows that have the same hash. A slot holds half of a hash and the newest row that has it, and slots lie
 * in the order of their hashes. Rows of different keys may share a chain, so whoever walks one compares them.
 */
public final class Chains {
    public static final int END = -1;

    private static final int MIN_BITS = 4;
    private static final long ROW_MASK = 0xFFFF_FFFFL;

    /** Keeps a slot whose chain has become empty from looking unused. */
    private static final int ROW_BIAS = 2;

    private final MemoryAccount memory;
    private long[] slots = new long[1 << MIN_BITS];
    private int[] next = new int[0];
    private int bits = MIN_BITS;
    private int chainCount;

    /** Keeps the loads of {@link #prefetch} from being optimized away. */
    long prefetched;

    Chains(MemoryAccount memory) {
        this.memory = memory;
        memory.charge((long) Long.BYTES * slots.length);
    }

    /** Makes room for the rows below a number, and for so many more chains. */
    void reserve(int rowCount, int moreChains) {
        next = Rows.ensure(next, rowCount, memory);
        while (chainCount + moreChains > slots.length / 8L * 5) {
            long[] old = slots;
            memory.charge(2L * Long.BYTES * old.length);
            slots = new long[2 * old.length];
            bits++;
            for (long slot : old) {
                if (slot != 0) {
                    slots[slotOf(slot)] = slot;
                }
            }
            memory.charge(-(long) Long.BYTES * old.length);
        }
    }

    /** Touches the slots of many hashes in a loop with no branch, so that their cache misses overlap. */
    void prefetch(long[] hashes, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slots[(int) (hashes[i] >>> -bits)];
        }
        prefetched = sum;
    }

    /** Where the hash's chain is, or would be. */
    int slotOf(long hash) {
        int index = (int) (hash >>> -bits);
        while (slots[index] != 0 && (slots[index] ^ hash) >>> Integer.SIZE != 0) {
            index = (index + 1) & (slots.length - 1);
        }
        return index;
    }

    int head(int slot) {
        return Math.max(END, (int) slots[slot] - ROW_BIAS);
    }

    int next(int row) {
        return next[row];
    }

    void add(long hash, int row) {
        int slot = slotOf(hash);
        chainCount += slots[slot] == 0 ? 1 : 0;
        next[row] = head(slot);
        slots[slot] = (hash & ~ROW_MASK) | (row + ROW_BIAS);
    }

    /** Makes a row follow another, or start the slot's chain if there is no other. */
    void link(int slot, int previous, int row) {
        if (previous == END) {
            slots[slot] = (slots[slot] & ~ROW_MASK) | (row + ROW_BIAS);
        } else {
            next[previous] = row;
        }
    }

    int chainCount() {
        return chainCount;
    }
}
