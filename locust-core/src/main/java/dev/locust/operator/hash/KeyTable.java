package dev.locust.operator.hash;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.kernel.Hashes;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct keys in the order of their arrival. NULL is a value like any other. */
public final class KeyTable {
    public static final int ABSENT = -1;

    private final KeyPacker packer;
    private final int width;
    private final MemoryAccount memory;
    private final Slots slots;
    private final long[] batchWords;
    private final long[] hashes = new long[Batch.SIZE];
    private long[] words = new long[0];
    private int size;

    public KeyTable(List<KeyColumn> columns, MemoryAccount memory) {
        this.memory = memory;
        slots = new Slots(memory);
        packer = new KeyPacker(columns, memory);
        width = packer.width();
        memory.charge((long) Long.BYTES * Batch.SIZE * width);
        batchWords = new long[Batch.SIZE * width];
    }

    public int size() {
        return size;
    }

    /** The 64-bit words that a key is packed into. */
    public int width() {
        return width;
    }

    /** The ids of a text column's values. A caller that looks them up itself passes them in place of the text. */
    public TextTable texts(int column) {
        return packer.texts(column);
    }

    /** Writes each selected row's id at its place in {@code ids}, and adds the keys that are new. */
    public void findOrAdd(Vector[] keys, Selection rows, int[] ids) {
        reserve(size + rows.count());
        probeAll(keys, rows, true, ids);
    }

    /** As {@link #findOrAdd}, but gives {@link #ABSENT} for a new key. The keys must lie in their columns' ranges. */
    public void find(Vector[] keys, Selection rows, int[] ids) {
        probeAll(keys, rows, false, ids);
    }

    /** Makes room for so many keys in all. */
    public void reserve(int keyCount) {
        slots.reserve(keyCount);
        long needed = (long) keyCount * width;
        if (needed > words.length) {
            if (needed > Integer.MAX_VALUE / 2) {
                throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "more than 8 GiB of distinct keys on one worker");
            }
            words = memory.grow(words, (int) Math.max(needed, 2L * words.length));
        }
    }

    private void probeAll(Vector[] keys, Selection rows, boolean add, int[] ids) {
        int[] positions = rows.positions();
        int count = rows.count();
        packer.pack(keys, positions, count, add, batchWords);
        Arrays.fill(hashes, 0, count, 0);
        for (int word = 0; word < width; word++) {
            for (int i = 0; i < count; i++) {
                hashes[i] = Hashes.mix(hashes[i], batchWords[i * width + word]);
            }
        }
        slots.prefetch(hashes, count);
        for (int i = 0; i < count; i++) {
            ids[positions[i]] = probe(i, add);
        }
    }

    private int probe(int key, boolean add) {
        long hash = hashes[key];
        int index = slots.first(hash);
        for (long slot = slots.get(index); slot != Slots.EMPTY; slot = slots.get(index)) {
            if (Slots.matches(slot, hash) && isSame(Slots.id(slot), key)) {
                return Slots.id(slot);
            }
            index = slots.next(index);
        }
        if (!add) {
            return ABSENT;
        }
        slots.put(index, hash, size);
        for (int word = 0; word < width; word++) {
            words[size * width + word] = batchWords[key * width + word];
        }
        return size++;
    }

    private boolean isSame(int id, int key) {
        if (width == 1) {
            return words[id] == batchWords[key];
        }
        long difference = 0;
        for (int word = 0; word < width; word++) {
            difference |= words[id * width + word] ^ batchWords[key * width + word];
        }
        return difference == 0;
    }

    /** Writes one column of the listed keys to a plain vector. Several threads may read a table that none changes. */
    public void read(int column, int[] ids, int count, Vector out) {
        out.reset();
        packer.unpack(column, words, ids, count, out);
    }

    /** Hashes keys by their values alone, so that all workers agree on them. */
    public static void hash(Vector[] keys, int count, long[] out) {
        Arrays.fill(out, 0, count, 1);
        for (Vector key : keys) {
            for (int i = 0; i < count; i++) {
                out[i] = Hashes.mix(out[i], wordOf(key, i));
            }
        }
    }

    /** The same word for equal values of one type, and mostly not for others. */
    public static long wordOf(Vector key, int row) {
        if (key.isNull(row)) {
            return 0;
        } else if (key instanceof TextVector text) {
            return TextTable.hashOf(text, row);
        }
        return key instanceof WideVector wide ? Hashes.mix(wide.highs()[row], wide.lows()[row]) : key.orderKey(row);
    }
}
