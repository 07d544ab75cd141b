package dev.locust.operator.hash;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.kernel.Hashes;
import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;
import java.util.List;

/** Keys of any columns, packed into words. */
final class PackedKeys implements KeyIndex {
    private final KeyPacker packer;
    private final int width;
    private final MemoryAccount memory;
    private final Slots slots;
    private final long[] batchWords;
    private final long[] hashes = new long[Batch.SIZE];
    private final int[] guesses = new int[Batch.SIZE];
    private long[] words = new long[0];
    private int size;

    PackedKeys(List<KeyColumn> columns, MemoryAccount memory) {
        this.memory = memory;
        slots = new Slots(memory);
        packer = new KeyPacker(columns, memory);
        width = packer.width();
        memory.charge((long) Long.BYTES * Batch.SIZE * width);
        batchWords = new long[Batch.SIZE * width];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public TextTable texts(int column) {
        return packer.texts(column);
    }

    @Override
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

    /** Most rows are settled by two loops with no branch, in which the cache misses of many rows overlap. */
    @Override
    public void probe(Vector[] keys, Selection rows, boolean add, int[] ids) {
        int[] positions = rows.positions();
        int count = rows.count();
        if (add) {
            reserve(size + count);
        }
        packer.pack(keys, positions, count, add, batchWords);
        hash(count);
        if (size == 0) {
            for (int i = 0; i < count; i++) {
                ids[positions[i]] = probe(i, add);
            }
            return;
        }
        slots.guess(hashes, count, guesses);
        int wrong = checkGuesses(positions, count, ids);
        for (int i = 0; i < wrong; i++) {
            ids[positions[guesses[i]]] = probe(guesses[i], add);
        }
    }

    private void hash(int count) {
        if (width == 1) {
            for (int i = 0; i < count; i++) {
                hashes[i] = Hashes.mix(0, batchWords[i]);
            }
            return;
        }
        Arrays.fill(hashes, 0, count, 0);
        for (int word = 0; word < width; word++) {
            for (int i = 0; i < count; i++) {
                hashes[i] = Hashes.mix(hashes[i], batchWords[i * width + word]);
            }
        }
    }

    /** Gives each row its guess, and returns how many were wrong. The list of those keys replaces the guesses. */
    private int checkGuesses(int[] positions, int count, int[] ids) {
        int wrong = 0;
        for (int i = 0; i < count; i++) {
            int id = Math.max(0, guesses[i]);
            long difference = difference(id, i);
            ids[positions[i]] = id;
            guesses[wrong] = i;
            wrong += (int) ((difference | -difference) >>> 63);
        }
        return wrong;
    }

    private int probe(int key, boolean add) {
        long hash = hashes[key];
        int index = slots.first(hash);
        for (long slot = slots.get(index); slot != Slots.EMPTY; slot = slots.get(index)) {
            if (Slots.matches(slot, hash) && difference(Slots.id(slot), key) == 0) {
                return Slots.id(slot);
            }
            index = slots.next(index);
        }
        if (!add) {
            return KeyTable.ABSENT;
        }
        slots.put(index, hash, size);
        if (width == 1) {
            words[size] = batchWords[key];
        } else {
            System.arraycopy(batchWords, key * width, words, size * width, width);
        }
        return size++;
    }

    /** Zero if the stored key is the batch's. The usual widths are spelled out, as so short a loop is slow. */
    private long difference(int id, int key) {
        if (width == 1) {
            return words[id] ^ batchWords[key];
        }
        int stored = id * width;
        int given = key * width;
        long difference = (words[stored] ^ batchWords[given]) | (words[stored + 1] ^ batchWords[given + 1]);
        for (int word = 2; word < width; word++) {
            difference |= words[stored + word] ^ batchWords[given + word];
        }
        return difference;
    }

    @Override
    public void read(int column, int[] ids, int count, Vector out) {
        packer.unpack(column, words, ids, count, out);
    }
}
