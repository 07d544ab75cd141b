package dev.locust.operator.join;

import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An index for keys in a narrow range, with no hashing: a key's rank in a bitmap is its place in an array. At a bit and
 * a half for each possible key it stays in the cache where an array over the whole range would not.
 */
final class DirectIndex implements JoinIndex {
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final KeyBitmap keys;

    /** The set bits before each word. */
    private final int[] ranks;

    private final int[] firstRows;
    private final int @Nullable [] chains;

    DirectIndex(Range range, long[] words, BuildRows rows, MemoryAccount memory) {
        keys = new KeyBitmap(range, words, rows, memory);
        long[] bits = keys.bits();
        ranks = memory.grow(new int[0], bits.length);
        for (int word = 1; word < bits.length; word++) {
            ranks[word] = ranks[word - 1] + Long.bitCount(bits[word - 1]);
        }
        firstRows = memory.grow(new int[0], keys.count() + 1);
        if (keys.count() == rows.count()) {
            chains = null;
            rows.forEach((listed, count) -> place(words, listed, count));
        } else {
            int[] next = memory.grow(new int[0], rows.count());
            chains = next;
            Arrays.fill(firstRows, NONE);
            rows.forEach((listed, count) -> link(words, listed, count, next, rows.isShared()));
        }
    }

    private void place(long[] words, int[] rows, int count) {
        for (int i = 0; i < count; i++) {
            firstRows[rankOf(keys.placeOf(words[rows[i]]))] = rows[i];
        }
    }

    private void link(long[] words, int[] rows, int count, int[] next, boolean isShared) {
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            int rank = rankOf(keys.placeOf(words[row]));
            if (isShared) {
                next[row] = (int) INTS.getAndSet(firstRows, rank, row);
            } else {
                next[row] = firstRows[rank];
                firstRows[rank] = row;
            }
        }
    }

    private int rankOf(int place) {
        return ranks[place >>> 6] + Long.bitCount(keys.bits()[place >>> 6] & ((1L << place) - 1));
    }

    KeyBitmap keys() {
        return keys;
    }

    /** It has no branch: an absent key reads some neighbour's row, and then has all its bits set. */
    @Override
    public void find(Vector[] unused, long[] words, int[] rows, int count, int[] matches) {
        long[] bits = keys.bits();
        for (int i = 0; i < count; i++) {
            int place = keys.placeOf(words[rows[i]]);
            int present = (int) (bits[place >>> 6] >>> place) & 1;
            matches[rows[i]] = firstRows[rankOf(place)] | (present - 1);
        }
    }

    @Override
    public int @Nullable [] chains() {
        return chains;
    }
}
