package dev.locust.batch;

import dev.locust.type.OrderKeys;
import java.util.Arrays;

/** Doubles. The two zeros compare equal, and NaN equals itself and sorts last. */
public final class DoubleVector extends Vector {
    private double[] values;

    public DoubleVector(int capacity) {
        super(capacity);
        this.values = new double[capacity];
    }

    public double[] values() {
        return values;
    }

    @Override
    public DoubleVector newLike(int newCapacity) {
        return new DoubleVector(newCapacity);
    }

    @Override
    public int compare(int row, Vector other, int otherRow) {
        return Double.compare(values[row] + 0.0, ((DoubleVector) other).values[otherRow] + 0.0);
    }

    @Override
    public long orderKey(int row) {
        return OrderKeys.ofDouble(values[row]);
    }

    /** The order keys of the first rows. */
    public void orderKeys(int count, long[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = OrderKeys.ofDouble(values[i]);
        }
    }

    @Override
    long rowBytes() {
        return Double.BYTES;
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
        values[row] = (Double) value;
    }

    @Override
    void copyValues(Vector source, int from, int count, int at) {
        System.arraycopy(((DoubleVector) source).values, from, values, at, count);
    }

    @Override
    void gatherValues(Vector source, int[] positions, int count, int at) {
        double[] from = ((DoubleVector) source).values;
        for (int i = 0; i < count; i++) {
            values[at + i] = from[positions[i]];
        }
    }

    @Override
    void overlayValues(Vector source, int[] positions, int count) {
        double[] from = ((DoubleVector) source).values;
        for (int i = 0; i < count; i++) {
            values[positions[i]] = from[positions[i]];
        }
    }
}
