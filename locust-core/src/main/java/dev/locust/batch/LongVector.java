package dev.locust.batch;

import java.util.Arrays;

/** Booleans, integers, dates, timestamps and decimals of up to 18 digits. */
public final class LongVector extends Vector {
    private long[] values;

    public LongVector(int capacity) {
        super(capacity);
        this.values = new long[capacity];
    }

    public long[] values() {
        return values;
    }

    @Override
    public LongVector newLike(int newCapacity) {
        return new LongVector(newCapacity);
    }

    @Override
    public int compare(int row, Vector other, int otherRow) {
        return Long.compare(values[row], ((LongVector) other).values[otherRow]);
    }

    @Override
    public long orderKey(int row) {
        return values[row];
    }

    @Override
    long rowBytes() {
        return Long.BYTES;
    }

    @Override
    void resize(int newCapacity) {
        values = Arrays.copyOf(values, newCapacity);
    }

    @Override
    Object valueAt(int row) {
        return values[row];
    }

    @Override
    void setValue(int row, Object value) {
        values[row] = (Long) value;
    }

    @Override
    void copyValues(Vector source, int from, int count, int at) {
        System.arraycopy(((LongVector) source).values, from, values, at, count);
    }

    @Override
    void gatherValues(Vector source, int[] positions, int count, int at) {
        long[] from = ((LongVector) source).values;
        for (int i = 0; i < count; i++) {
            values[at + i] = from[positions[i]];
        }
    }

    @Override
    void overlayValues(Vector source, int[] positions, int count) {
        long[] from = ((LongVector) source).values;
        for (int i = 0; i < count; i++) {
            values[positions[i]] = from[positions[i]];
        }
    }
}
