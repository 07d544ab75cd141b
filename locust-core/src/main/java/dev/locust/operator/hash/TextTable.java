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
    private int size;

    public TextTable(MemoryAccount memory) {
        slots = new Slots(memory);
        texts.chargeTo(memory);
    }

    /** The id of one text, which is added if new. */
    public int add(TextVector source, int row) {
        slots.reserve(size + 1);
        return probe(source, row, hashOf(source, row), true);
    }

    /** Writes the ids of the listed rows to the first places of {@code out}; a NULL row gets 0. */
    void idsOf(TextVector source, int[] positions, int count, boolean add, long[] out) {
        if (add) {
            slots.reserve(size + count);
        }
        for (int i = 0; i < count; i++) {
            hashes[i] = source.isNull(positions[i]) ? 0 : hashOf(source, positions[i]);
        }
        slots.prefetch(hashes, count);
        for (int i = 0; i < count; i++) {
            out[i] = source.isNull(positions[i]) ? 0 : probe(source, positions[i], hashes[i], add);
        }
    }

    static long hashOf(TextVector source, int row) {
        return Hashes.ofBytes(source.bytes(), source.starts()[row], source.lengths()[row]);
    }

    /** An absent text that is not added gets the next id, which no key holds. */
    private int probe(TextVector source, int row, long hash, boolean add) {
        int index = slots.first(hash);
        for (long slot = slots.get(index); slot != Slots.EMPTY; slot = slots.get(index)) {
            if (Slots.matches(slot, hash)
                    && texts.equalsAt(Slots.id(slot), source.bytes(), source.starts()[row], source.lengths()[row])) {
                return Slots.id(slot);
            }
            index = slots.next(index);
        }
        if (!add) {
            return size;
        }
        slots.put(index, hash, size);
        texts.copy(source, row, 1, size);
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
