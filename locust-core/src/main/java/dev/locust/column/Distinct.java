package dev.locust.column;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct values of a column, and gives up as soon as there are too many for a dictionary. */
final class Distinct {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int FIRST_CAPACITY = 1024;

    /** A table that is at most a quarter full rarely probes twice, which is a branch that cannot be predicted. */
    private static final int SLOTS_PER_ENTRY = 4;

    /** So many places and their entries stay in the first-level cache. */
    private static final int PLACE_BITS = 10;

    private final long[] codes;

    /** An entry's number plus one, or 0 where the slot is free. */
    private int[] slots;

    private long[] fingerprints;
    private int[] firstRows;
    private int count;

    private Distinct(Rows rows) {
        // In a roomy table, a handful of frequent values are unlikely to collide.
        int capacity = Integer.highestOneBit(Math.clamp(rows.count(), 1, FIRST_CAPACITY));
        codes = new long[rows.count()];
        slots = new int[capacity * SLOTS_PER_ENTRY];
        fingerprints = new long[capacity];
        firstRows = new int[capacity];
    }

    /** Numbers in a range no wider than the rows are many are looked up in an array, and hashed only when first met. */
    static @Nullable Distinct ofNumbers(long[] numbers, Rows rows, Zones zones, int limit) {
        Distinct distinct = new Distinct(rows);
        long min = zones.min();
        long span = zones.max() - min;
        int[] known = new int[span >= 0 && span < rows.count() ? (int) span + 1 : 0];
        for (int row = 0; row < rows.count() && distinct.count <= limit; row++) {
            if (rows.isNull(row)) {
                continue;
            }
            if (known.length == 0) {
                distinct.codes[row] = distinct.entryOf(numbers[row], row, null);
            } else {
                int offset = (int) (numbers[row] - min);
                if (known[offset] == 0) {
                    known[offset] = distinct.entryOf(numbers[row], row, null) + 1;
                }
                distinct.codes[row] = known[offset] - 1L;
            }
        }
        return distinct.count <= limit ? distinct : null;
    }

    static @Nullable Distinct ofText(TextVector text, Rows rows, int limit) {
        Distinct distinct = new Distinct(rows);
        if (text.usedBytes() < sumOfLengths(text, rows.count()) / 2) {
            distinct.numberByPlace(text, rows, limit);
        } else {
            distinct.numberByContent(text, rows, limit);
        }
        return distinct.count <= limit ? distinct : null;
    }

    private static long sumOfLengths(TextVector text, int rowCount) {
        int[] lengths = text.lengths();
        long sum = 0;
        for (int row = 0; row < rowCount; row++) {
            sum += lengths[row];
        }
        return sum;
    }

    private void numberByContent(TextVector text, Rows rows, int limit) {
        byte[] bytes = text.bytes();
        int[] starts = text.starts();
        int[] lengths = text.lengths();
        for (int row = 0; row < rows.count() && count <= limit; row++) {
            if (!rows.isNull(row)) {
                long fingerprint = fingerprint(bytes, starts[row], lengths[row]);
                int entry = slots[homeOf(fingerprint)] - 1;
                boolean isAtHome = fingerprint >= 0 && entry >= 0 && fingerprints[entry] == fingerprint;
                codes[row] = isAtHome ? entry : entryOf(fingerprint, row, fingerprint < 0 ? text : null);
            }
        }
    }

    /** Text that came from a dictionary shares its bytes, so a row at a recently seen place needs no hash. */
    private void numberByPlace(TextVector text, Rows rows, int limit) {
        long[] places = new long[1 << PLACE_BITS];
        int[] entries = new int[places.length];
        Arrays.fill(places, -1);
        for (int row = 0; row < rows.count() && count <= limit; row++) {
            if (!rows.isNull(row)) {
                int start = text.starts()[row];
                int length = text.lengths()[row];
                long place = ((long) length << Integer.SIZE) | start;
                int slot = (int) ((place * GOLDEN_RATIO) >>> (Long.SIZE - PLACE_BITS));
                if (places[slot] != place) {
                    long fingerprint = fingerprint(text.bytes(), start, length);
                    entries[slot] = entryOf(fingerprint, row, fingerprint < 0 ? text : null);
                    places[slot] = place;
                }
                codes[row] = entries[slot];
            }
        }
    }

    /** Text under eight bytes is its own fingerprint. That of longer text is a negative hash. */
    private static long fingerprint(byte[] bytes, int start, int length) {
        if (length >= Long.BYTES) {
            long hash = length;
            int last = start + length - Long.BYTES;
            for (int at = start; at < last; at += Long.BYTES) {
                hash = mix(hash ^ (long) WORDS.get(bytes, at));
            }
            return mix(hash ^ (long) WORDS.get(bytes, last)) | Long.MIN_VALUE;
        }
        long word = 0;
        if (start <= bytes.length - Long.BYTES) {
            word = (long) WORDS.get(bytes, start) & ((1L << (Byte.SIZE * length)) - 1);
        } else {
            for (int i = 0; i < length; i++) {
                word |= (bytes[start + i] & 0xFFL) << (Byte.SIZE * i);
            }
        }
        return word | ((long) length << 56);
    }

    private static long mix(long value) {
        long product = value * GOLDEN_RATIO;
        return product ^ (product >>> 32);
    }

    /** Finds or adds the row's entry. Equal fingerprints are enough, unless there is text to compare. */
    private int entryOf(long fingerprint, int row, @Nullable TextVector text) {
        int slot = homeOf(fingerprint);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int entry = slots[slot] - 1;
            if (fingerprints[entry] == fingerprint
                    && (text == null
                            || text.equalsAt(
                                    firstRows[entry], text.bytes(), text.starts()[row], text.lengths()[row]))) {
                return entry;
            }
        }
        fingerprints[count] = fingerprint;
        firstRows[count] = row;
        slots[slot] = ++count;
        if (count == firstRows.length) {
            grow();
        }
        return count - 1;
    }

    private int homeOf(long fingerprint) {
        return (int) ((mix(fingerprint) * GOLDEN_RATIO) >>> 32) & (slots.length - 1);
    }

    private void grow() {
        fingerprints = Arrays.copyOf(fingerprints, 2 * count);
        firstRows = Arrays.copyOf(firstRows, 2 * count);
        slots = new int[2 * slots.length];
        for (int entry = 0; entry < count; entry++) {
            int slot = homeOf(fingerprints[entry]);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = entry + 1;
        }
    }

    int count() {
        return count;
    }

    /** For each entry, a row that has its value. */
    int[] entryRows() {
        return Arrays.copyOf(firstRows, count);
    }

    /** Each row's entry. */
    long[] codes() {
        return codes;
    }

    /** Renumbers the entries in the order of their values. No more can be added afterwards. */
    void sort(Vector values) {
        int[] unsortedRows = entryRows();
        int[] order = IntStream.range(0, count)
                .boxed()
                .sorted((left, right) -> values.compare(unsortedRows[left], values, unsortedRows[right]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] ranks = new int[count];
        for (int rank = 0; rank < count; rank++) {
            ranks[order[rank]] = rank;
            firstRows[rank] = unsortedRows[order[rank]];
        }
        for (int row = 0; row < codes.length; row++) {
            codes[row] = ranks[(int) codes[row]];
        }
    }
}
