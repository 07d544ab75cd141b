package dev.locust.batch;

import dev.locust.type.Interval;
import dev.locust.type.OrderKeys;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** 128-bit values as two words: decimals of more than 18 digits in two's complement, or {@link Interval}s. */
public final class WideVector extends Vector {
    private final boolean intervals;
    private long[] highs;
    private long[] lows;

    public WideVector(int capacity, boolean intervals) {
        super(capacity);
        this.intervals = intervals;
        this.highs = new long[capacity];
        this.lows = new long[capacity];
    }

    public boolean holdsIntervals() {
        return intervals;
    }

    public long[] highs() {
        return highs;
    }

    public long[] lows() {
        return lows;
    }

    public void setWords(int row, long high, long low) {
        highs[row] = high;
        lows[row] = low;
    }

    @Override
    public WideVector newLike(int newCapacity) {
        return new WideVector(newCapacity, intervals);
    }

    @Override
    public int compare(int row, Vector other, int otherRow) {
        WideVector that = (WideVector) other;
        int order = Long.compare(highs[row], that.highs[otherRow]);
        return order != 0 || intervals ? order : Long.compareUnsigned(lows[row], that.lows[otherRow]);
    }

    @Override
    public long orderKey(int row) {
        return intervals ? highs[row] : OrderKeys.ofWide(highs[row], lows[row]);
    }

    @Override
    long rowBytes() {
        return 2L * Long.BYTES;
    }

    @Override
    void resize(int newCapacity) {
        highs = Arrays.copyOf(highs, newCapacity);
        lows = Arrays.copyOf(lows, newCapacity);
    }

    @Override
    Object valueAt(int row) {
        if (intervals) {
            return Interval.fromWords(highs[row], lows[row]);
        }
        return new BigInteger(ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(highs[row])
                .putLong(lows[row])
                .array());
    }

    @Override
    void setValue(int row, Object value) {
        if (value instanceof Interval interval) {
            setWords(row, interval.high(), interval.low());
        } else if (value instanceof Long number) {
            setWords(row, number >> 63, number);
        } else {
            BigInteger number = (BigInteger) value;
            setWords(row, number.shiftRight(Long.SIZE).longValue(), number.longValue());
        }
    }

    @Override
    void copyValues(Vector source, int from, int count, int at) {
        WideVector that = (WideVector) source;
        System.arraycopy(that.highs, from, highs, at, count);
        System.arraycopy(that.lows, from, lows, at, count);
    }

    @Override
    void gatherValues(Vector source, int[] positions, int count, int at) {
        WideVector that = (WideVector) source;
        for (int i = 0; i < count; i++) {
            setWords(at + i, that.highs[positions[i]], that.lows[positions[i]]);
        }
    }

    @Override
    void overlayValues(Vector source, int[] positions, int count) {
        WideVector that = (WideVector) source;
        for (int i = 0; i < count; i++) {
            setWords(positions[i], that.highs[positions[i]], that.lows[positions[i]]);
        }
    }
}
