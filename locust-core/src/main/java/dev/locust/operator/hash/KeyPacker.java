package dev.locust.operator.hash;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Packs the columns of a key into as few words as their ranges allow, and unpacks them again. Equal keys give equal
 * words: doubles go in as order keys, text as its id, and a NULL as a flag beside a zero.
 */
final class KeyPacker {
    /** Some bits of one word, holding a number less its base. */
    private record Bits(int word, int shift, long mask, long base) {}

    /** Where one column lies. Only 128-bit values have a high part. */
    private record Place(
            Bits value,
            @Nullable Bits high,
            @Nullable Bits isNull,
            @Nullable TextTable texts) {}

    private final List<Place> places = new ArrayList<>();
    private final long[] parts = new long[Batch.SIZE];
    private int width = 1;
    private int usedBits;

    KeyPacker(List<KeyColumn> columns, MemoryAccount memory) {
        for (KeyColumn column : columns) {
            Range range = column.range();
            Bits isNull = range.nullable() ? allot(0, 1) : null;
            places.add(
                    switch (column.type().form()) {
                        case LONG, DOUBLE ->
                            new Place(
                                    range.isEmpty() ? allot(0, 0) : allot(range.min(), range.max()),
                                    null,
                                    isNull,
                                    null);
                        case WIDE -> new Place(allot(0, -1), allot(0, -1), isNull, null);
                        case TEXT -> new Place(allot(0, Integer.MAX_VALUE), null, isNull, new TextTable(memory));
                    });
        }
    }

    private Bits allot(long min, long max) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(max - min);
        if (usedBits + bits > Long.SIZE) {
            width++;
            usedBits = 0;
        }
        Bits place = new Bits(width - 1, usedBits, bits == 0 ? 0 : -1L >>> (Long.SIZE - bits), min);
        usedBits += bits;
        return place;
    }

    /** The words in a key. */
    int width() {
        return width;
    }

    TextTable texts(int column) {
        return Objects.requireNonNull(places.get(column).texts);
    }

    /** Packs the listed rows, one after the other. */
    void pack(Vector[] keys, int[] positions, int count, boolean addTexts, long[] words) {
        Arrays.fill(words, 0, count * width, 0);
        for (int column = 0; column < keys.length; column++) {
            Place place = places.get(column);
            Vector key = keys[column];
            switch (key) {
                case LongVector longs -> gather(longs.values(), positions, count);
                case WideVector wide -> gather(wide.lows(), positions, count);
                case TextVector text -> texts(column).idsOf(text, positions, count, addTexts, parts);
                case IntVector textIds -> {
                    for (int i = 0; i < count; i++) {
                        parts[i] = textIds.values()[positions[i]];
                    }
                }
                case DoubleVector doubles -> {
                    for (int i = 0; i < count; i++) {
                        parts[i] = doubles.orderKey(positions[i]);
                    }
                }
            }
            insert(place.value, key, positions, count, words);
            if (place.high != null) {
                gather(((WideVector) key).highs(), positions, count);
                insert(place.high, key, positions, count, words);
            }
            if (place.isNull != null && key.mayHaveNulls()) {
                for (int i = 0; i < count; i++) {
                    words[i * width + place.isNull.word] |= nullBit(key, positions[i]) << place.isNull.shift;
                }
            }
        }
    }

    private void gather(long[] values, int[] positions, int count) {
        for (int i = 0; i < count; i++) {
            parts[i] = values[positions[i]];
        }
    }

    private void insert(Bits bits, Vector key, int[] positions, int count, long[] words) {
        if (key.mayHaveNulls()) {
            for (int i = 0; i < count; i++) {
                words[i * width + bits.word] |= (parts[i] - bits.base & nullBit(key, positions[i]) - 1) << bits.shift;
            }
        } else {
            for (int i = 0; i < count; i++) {
                words[i * width + bits.word] |= (parts[i] - bits.base) << bits.shift;
            }
        }
    }

    private static long nullBit(Vector key, int row) {
        return key.nulls()[row >>> 6] >>> row & 1;
    }

    /** Unpacks one column of the listed keys into a vector that was just reset. Several threads may do so at once. */
    void unpack(int column, long[] words, int[] ids, int count, Vector out) {
        Place place = places.get(column);
        long[] numbers = out instanceof LongVector longs ? longs.values() : new long[count];
        if (place.isNull != null) {
            extract(place.isNull, words, ids, count, numbers);
            for (int i = 0; i < count; i++) {
                if (numbers[i] != 0) {
                    out.setNull(i);
                }
            }
        }
        extract(place.value, words, ids, count, numbers);
        if (out instanceof DoubleVector doubles) {
            for (int i = 0; i < count; i++) {
                doubles.values()[i] = OrderKeys.toDouble(numbers[i]);
            }
        } else if (out instanceof WideVector wide) {
            System.arraycopy(numbers, 0, wide.lows(), 0, count);
            extract(Objects.requireNonNull(place.high), words, ids, count, wide.highs());
        } else if (out instanceof TextVector text) {
            texts(column).read(numbers, count, text);
        }
    }

    private void extract(Bits bits, long[] words, int[] ids, int count, long[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = (words[ids[i] * width + bits.word] >>> bits.shift & bits.mask) + bits.base;
        }
    }
}
