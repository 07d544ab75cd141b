package dev.locust.format.json;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.SparseBatch;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.ValueText;

/** The values that one column has in one chunk, and their rows. It does no work for a row without a value. */
final class ColumnBuilder {
    private final int place;
    private final String name;
    private final Conversion conversion;
    private final MemoryAccount memory;
    private final Vector vector;
    private int[] rows = new int[0];
    private int[] starts = rows;
    private int[] ends = rows;
    private int count;

    ColumnBuilder(int place, String name, Conversion conversion, MemoryAccount memory) {
        this.place = place;
        this.name = name;
        this.conversion = conversion;
        this.memory = memory;
        this.vector = Vector.of(conversion.type(), 0, memory);
    }

    static Fault misfit(String field) {
        String message = "field " + ValueText.quote(field) + " does not fit the columns found so far";
        return new Fault(0, ErrorCode.DATATYPE_MISMATCH, message, null);
    }

    int place() {
        return place;
    }

    boolean isEmpty() {
        return count == 0;
    }

    void clear() {
        count = 0;
    }

    void add(int row, Cell<?> cell, byte[] bytes) throws Fault {
        if (!conversion.admits(cell, bytes)) {
            throw misfit(name);
        }
        if (count == rows.length) {
            int capacity = Math.max(4, 2 * count);
            rows = memory.grow(rows, capacity);
            starts = memory.grow(starts, capacity);
            ends = memory.grow(ends, capacity);
        }
        starts[count] = cell.start;
        ends[count] = cell.start + cell.length;
        rows[count++] = row;
    }

    SparseBatch.Values sparse(int rowCount, byte[] bytes) throws Fault {
        convert(bytes);
        return new SparseBatch.Values(place, vector, count == rowCount ? null : rows, count);
    }

    /** Moves each value to its row, the last first, and makes the other rows NULL. */
    Vector dense(int rowCount, byte[] bytes) throws Fault {
        vector.ensureCapacity(rowCount);
        convert(bytes);
        int last = count - 1;
        for (int row = rowCount - 1; row > last; row--) {
            if (last >= 0 && rows[last] == row) {
                move(last--, row);
            } else {
                blank(row);
            }
        }
        return vector;
    }

    private void convert(byte[] bytes) throws Fault {
        vector.reset();
        if (!conversion.convert(bytes, starts, ends, count, vector)) {
            throw misfit(name);
        }
    }

    private void move(int from, int to) {
        switch (vector) {
            case LongVector longs -> longs.values()[to] = longs.values()[from];
            case DoubleVector doubles -> doubles.values()[to] = doubles.values()[from];
            case TextVector text -> text.point(to, text.starts()[from], text.lengths()[from]);
            default -> vector.copy(vector, from, 1, to);
        }
    }

    private void blank(int row) {
        vector.setNull(row);
        if (vector instanceof LongVector longs) {
            longs.values()[row] = 0;
        } else if (vector instanceof TextVector text) {
            text.point(row, 0, 0);
        }
    }
}
