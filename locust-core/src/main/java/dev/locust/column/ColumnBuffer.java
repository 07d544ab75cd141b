package dev.locust.column;

import dev.locust.batch.Dictionary;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.lang.foreign.MemorySegment;

/**
 * Gathers one column of a future partition. While every row so far is given, the values lie at their rows. After the
 * first gap, or among mostly NULLs, only the values are kept, each with its row.
 */
public final class ColumnBuffer {
    private final Type type;
    private final MemoryAccount memory;
    private final Vector values;
    private int[] rows = new int[0];
    private boolean listsRows;
    private int count;
    private int nullCount;
    private long textBytes;

    public ColumnBuffer(Type type, MemoryAccount memory) {
        this.type = type;
        this.memory = memory;
        this.values = Vector.of(type, 0, memory);
    }

    /** What a value takes in a plain vector, apart from any text. */
    public static long fixedBytes(Type type) {
        return type.form() == Type.Form.WIDE ? 2 * Long.BYTES : Long.BYTES;
    }

    /** Copies some rows of a vector to the rows from {@code at} on, which are above all earlier ones. */
    public void add(Vector source, int from, int length, int at) {
        int nulls = nullsAmong(source, from, length);
        boolean staysDense = !listsRows && at == count && 2L * (nullCount + nulls) <= count + length;
        if (staysDense) {
            nullCount += nulls;
            copy(source, from, length);
            return;
        }
        listRows(length - nulls);
        for (int start = from; start < from + length && nulls < length; start++) {
            int end = start;
            for (; end < from + length && !source.isNull(end); end++) {
                rows[count + end - start] = at + end - from;
            }
            if (end > start) {
                copy(source, start, end - start);
            }
            start = end;
        }
    }

    /** As {@link #add(Vector, int, int, int)}, where value {@code i} goes to row {@code sourceRows[i] + shift}. */
    public void add(Vector source, int[] sourceRows, int from, int length, int shift) {
        if (sourceRows[from + length - 1] - sourceRows[from] == length - 1) {
            add(source, from, length, sourceRows[from] + shift);
            return;
        }
        listRows(length);
        for (int i = 0; i < length; i++) {
            rows[count + i] = sourceRows[from + i] + shift;
        }
        nullCount += nullsAmong(source, from, length);
        copy(source, from, length);
    }

    private static int nullsAmong(Vector source, int from, int length) {
        int nulls = 0;
        for (int row = from; row < from + length && source.mayHaveNulls(); ) {
            int bits = Math.min(from + length - row, Long.SIZE - row % Long.SIZE);
            nulls += Long.bitCount(source.nulls()[row / Long.SIZE] >>> row << (Long.SIZE - bits));
            row += bits;
        }
        return nulls;
    }

    private void listRows(int more) {
        if (count + more > rows.length) {
            rows = memory.grow(rows, capacityFor(count + more));
        }
        for (int row = 0; !listsRows && row < count; row++) {
            rows[row] = row;
        }
        listsRows = true;
    }

    /** Partitions end at powers of two, so these fill up exactly. */
    private static int capacityFor(int needed) {
        return Integer.highestOneBit(2 * needed - 1);
    }

    private void copy(Vector source, int from, int length) {
        values.ensureCapacity(capacityFor(count + length));
        values.copyCompactly(source, from, length, count);
        if (values instanceof TextVector text) {
            int[] lengths = text.lengths();
            long total = 0;
            for (int row = count; row < count + length; row++) {
                total += lengths[row];
            }
            textBytes += total;
        }
        count += length;
    }

    public boolean hasValues() {
        return count > nullCount;
    }

    /** What the buffered rows take, apart from their text. */
    public long fixedBytes() {
        return (fixedBytes(type) + (listsRows ? Integer.BYTES : 0)) * count;
    }

    public long textBytes() {
        return textBytes;
    }

    /** About how much heap {@link #encode} needs while it runs. */
    public long scratchBytes(int rowCount) {
        int encodedRows = SparseValues.suits(count - nullCount, rowCount) ? count : rowCount;
        return (3 * Long.BYTES + (isWhole(rowCount) ? 0 : fixedBytes(type))) * encodedRows + textBytes;
    }

    /** The column of so many rows; see {@link ColumnEncoder#encode}. */
    public MemorySegment encode(int rowCount) {
        if (isWhole(rowCount) || !SparseValues.suits(count - nullCount, rowCount)) {
            return ColumnEncoder.encode(type, toVector(rowCount), rowCount);
        }
        int[] present = Rows.of(values, count).present();
        Vector kept = nullCount == 0 ? values : pick(present, present.length);
        for (int i = 0; listsRows && i < present.length; i++) {
            present[i] = rows[present[i]];
        }
        return SparseValues.write(type, kept, present, present.length, rowCount).bytes();
    }

    private boolean isWhole(int rowCount) {
        return count == rowCount;
    }

    /** So many rows, with NULL where none was given. It may share the buffer's memory. */
    public Vector toVector(int rowCount) {
        if (isWhole(rowCount)) {
            return values;
        }
        int[] positions = new int[rowCount];
        long[] nulls = new long[Bitmaps.wordsFor(rowCount)];
        Bitmaps.setOnly(nulls, 0, rowCount);
        for (int i = 0; i < count; i++) {
            int row = listsRows ? rows[i] : i;
            positions[row] = i;
            if (!values.isNull(i)) {
                Bitmaps.clear(nulls, row);
            }
        }
        Vector spread = count == 0 ? Vector.of(type, rowCount) : pick(positions, rowCount);
        System.arraycopy(nulls, 0, spread.writableNulls(), 0, nulls.length);
        return spread;
    }

    private Vector pick(int[] positions, int length) {
        Vector picked = Vector.of(type, length);
        new Dictionary.Listed(values, count - 1, false).decode(positions, length, picked);
        return picked;
    }

    /** Empties the buffer, and keeps its memory. */
    public void reset() {
        values.reset();
        listsRows = false;
        count = 0;
        nullCount = 0;
        textBytes = 0;
    }
}
