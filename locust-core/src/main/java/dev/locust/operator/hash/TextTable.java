package dev.locust.operator.hash;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.TextVector;
import dev.locust.kernel.Hashes;
import dev.locust.runtime.MemoryAccount;
import java.util.stream.IntStream;

/** Numbers distinct texts in the order of their arrival. */
public final class TextTable {
    private final Slots slots;
    private final TextVector texts = new TextVector(0);
    private final long[] hashes = new long[Batch.SIZE];
    private final int[] guesses = new int[Batch.SIZE];
    private int size;

    /** Keeps the loads of {@link #prefetch} from being optimized away. */
    int prefetched;

    public TextTable(MemoryAccount memory) {
        slots = new Slots(memory);
        texts.chargeTo(memory);
    }

    int size() {
        return size;
    }

    /** Makes room for so many texts in all, though not for their bytes. */
    void reserve(int count) {
        slots.reserve(count);
        texts.ensureCapacity(count);
    }

    /** The id of one text, which is added if new. */
    public int add(TextVector source, int row) {
        reserve(size + 1);
        return probe(source, row, hashOf(source, row), true);
    }

    /** Takes an id that no text will have. */
    int skipId() {
        reserve(size + 1);
        return size++;
    }

    /**
     * Writes the ids of the listed rows to the first places of {@code out}; a NULL row gets 0. Each step is a loop of its
     * own, so that the cache misses of many rows overlap.
     */
    void idsOf(TextVector source, int[] positions, int count, boolean add, long[] out) {
        if (add) {
            reserve(size + count);
        }
        for (int i = 0; i < count; i++) {
            hashes[i] = source.isNull(positions[i]) ? 0 : hashOf(source, positions[i]);
        }
        slots.guess(hashes, count, guesses);
        if (slots.outgrowsCache() && texts.usedBytes() > 0) {
            prefetch(count);
        }
        for (int i = 0; i < count; i++) {
            int row = positions[i];
            if (source.isNull(row)) {
                out[i] = 0;
            } else if (guesses[i] != Slots.NO_GUESS && isSame(guesses[i], source, row)) {
                out[i] = guesses[i];
            } else {
                out[i] = probe(source, row, hashes[i], add);
            }
        }
    }

    /** Loads both ends of each guessed text. */
    private void prefetch(int count) {
        byte[] bytes = texts.bytes();
        int[] starts = texts.starts();
        int[] lengths = texts.lengths();
        int last = texts.usedBytes() - 1;
        int sum = 0;
        for (int i = 0; i < count; i++) {
            int id = Math.max(0, guesses[i]);
            sum += starts[id] + lengths[id];
        }
        for (int i = 0; i < count; i++) {
            int id = Math.max(0, guesses[i]);
            sum += bytes[Math.min(last, starts[id])] + bytes[Math.min(last, starts[id] + lengths[id])];
        }
        prefetched = sum;
    }

    static long hashOf(TextVector source, int row) {
        return Hashes.ofBytes(source.bytes(), source.starts()[row], source.lengths()[row]);
    }

    private boolean isSame(int id, TextVector source, int row) {
        int length = source.lengths()[row];
        return texts.lengths()[id] == length
                && Hashes.sameBytes(texts.bytes(), texts.starts()[id], source.bytes(), source.starts()[row], length);
    }

    /** An absent text that is not added gets the next id, which no key holds. */
    private int probe(TextVector source, int row, long hash, boolean add) {
        int index = slots.first(hash);
        for (long slot = slots.get(index); slot != Slots.EMPTY; slot = slots.get(index)) {
            if (Slots.matches(slot, hash) && isSame(Slots.id(slot), source, row)) {
                return Slots.id(slot);
            }
            index = slots.next(index);
        }
        if (!add) {
            return size;
        }
        slots.put(index, hash, size);
        texts.setBytes(size, source.bytes(), source.starts()[row], source.lengths()[row]);
        return size++;
    }

    /** Points the rows that are not NULL at the texts with these ids. */
    void read(long[] ids, int count, TextVector out) {
        out.borrow(texts.bytes());
        for (int i = 0; i < count; i++) {
            if (!out.isNull(i)) {
                out.point(i, texts.starts()[(int) ids[i]], texts.lengths()[(int) ids[i]]);
            }
        }
    }

    /** The texts so far, of which there is at least one, with their ids as codes. */
    public Dictionary.Listed asDictionary() {
        boolean ordered = IntStream.range(1, size).allMatch(id -> texts.compare(id - 1, texts, id) < 0);
        return new Dictionary.Listed(texts, size - 1, ordered);
    }
}
