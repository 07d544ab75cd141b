package dev.locust.batch;

import java.util.Arrays;

/** Codes of a {@link Dictionary}, or group ids. Every code is valid, even at a row that is NULL or not selected. */
public final class IntVector extends Vector {
    private int[] values;

    public IntVector(int capacity) {
        super(capacity);
        this.values = new int[capacity];
    }

    public int[] values() {
        return values;
    }

    @Override
    public IntVector newLike(int newCapacity) {
        return new IntVector(newCapacity);
    }

    @Override
    public int compare(int row, Vector other, int otherRow) {
        return Integer.compare(values[row], ((IntVector) other).values[otherRow]);
    }

    @Override
    public long orderKey(int row) {
        return values[row];
    }

    @Override
    long rowBytes() {
        return Integer.BYTES;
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
        values[row] = (Integer) value;
    }

    @Override
    void copyValues(Vector source, int from, int count, int at) {
        System.arraycopy(((IntVector) source).values, from, values, at, count);
    }

    @Override
    void gatherValues(Vector source, int[] positions, int count, int at) {
        int[] from = ((IntVector) source).values;
        for (int i = 0; i < count; i++) {
            values[at + i] = from[positions[i]];
        }
    }

    @Override
    void overlayValues(Vector source, int[] positions, int count) {
        int[] from = ((IntVector) source).values;
        for (int i = 0; i < count; i++) {
            values[positions[i]] = from[positions[i]];
        }
    }
}
