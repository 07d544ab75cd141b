package dev.locust.operator.window.slide;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.Folds;
import dev.locust.kernel.Scans;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;

/**
 * A column of numbers, read as the words of a {@link Monoid}. Kernels know nothing of NULLs or the order of NaN, so a column
 * with either is read through a copy of a stretch, where a NULL is a value that changes no result. For one thread.
 */
final class WordColumn {
    private static final long NAN_KEY = OrderKeys.ofDouble(Double.NaN);
    private static final int COPIED_ROWS = Stretch.MAX_ROWS;

    private final Vector column;
    private final Monoid monoid;
    private final long flip;
    private final boolean holdsDoubles;
    private final boolean ordersNans;
    private final boolean isCopied;

    // The kernels read one of these, whose first place is that of firstRow.
    private final long[] longs;
    private final double[] doubles;
    private int firstRow;

    /**
     * @param column if it is wide, its range must be bounded
     * @param flip -1 to invert the words, which turns a maximum into a minimum; otherwise 0
     */
    WordColumn(Vector column, Range range, Monoid monoid, long flip) {
        this.column = column;
        this.monoid = monoid;
        this.flip = flip;
        this.holdsDoubles = column instanceof DoubleVector;
        this.ordersNans = holdsDoubles && monoid == Monoid.MAX && range.max() >= NAN_KEY;
        this.isCopied = ordersNans || column.mayHaveNulls();
        this.longs = holdsDoubles ? new long[0] : isCopied ? new long[COPIED_ROWS] : longsOf(column);
        this.doubles =
                !holdsDoubles ? new double[0] : isCopied ? new double[COPIED_ROWS] : ((DoubleVector) column).values();
    }

    private static long[] longsOf(Vector column) {
        return column instanceof WideVector wide ? wide.lows() : ((LongVector) column).values();
    }

    Monoid monoid() {
        return monoid;
    }

    /** The word for all of some rows. */
    long fold(int from, int to) {
        if (!isCopied) {
            return foldPlaces(from, to);
        }
        long word = monoid.identity;
        for (int at = from, count; at < to; at += count) {
            count = Math.min(COPIED_ROWS, to - at);
            copy(at, at + count);
            word = monoid.combine(word, foldPlaces(0, count));
        }
        return word;
    }

    private long foldPlaces(int from, int to) {
        if (monoid == Monoid.MAX) {
            return holdsDoubles ? Folds.max(doubles, from, to, flip) : Folds.max(longs, from, to, flip);
        }
        return holdsDoubles ? Double.doubleToRawLongBits(Folds.sum(doubles, from, to)) : Folds.sum(longs, from, to);
    }

    /** Folds each of some frames from its rows. Neighbouring frames share a copy. */
    void foldEach(int[] starts, int[] ends, int first, int last, long[] out) {
        if (!isCopied) {
            foldEachOfPlaces(starts, ends, first, last, out);
            return;
        }
        for (int frame = first, next; frame < last; frame = next) {
            int to = starts[frame];
            for (next = frame;
                    next < last && starts[next] >= starts[frame] && ends[next] - starts[frame] <= COPIED_ROWS;
                    next++) {
                to = Math.max(to, ends[next]);
            }
            if (next == frame) {
                out[next++] = fold(starts[frame], ends[frame]);
            } else {
                copy(starts[frame], to);
                foldEachOfPlaces(starts, ends, frame, next, out);
            }
        }
    }

    private void foldEachOfPlaces(int[] starts, int[] ends, int first, int last, long[] out) {
        if (monoid == Monoid.DOUBLE_SUM) {
            for (int i = first; i < last; i++) {
                out[i] = Double.doubleToRawLongBits(Folds.sum(doubles, starts[i] - firstRow, ends[i] - firstRow));
            }
        } else if (monoid == Monoid.SUM) {
            for (int i = first; i < last; i++) {
                out[i] = Folds.sum(longs, starts[i] - firstRow, ends[i] - firstRow);
            }
        } else if (holdsDoubles) {
            for (int i = first; i < last; i++) {
                out[i] = Folds.max(doubles, starts[i] - firstRow, ends[i] - firstRow, flip);
            }
        } else {
            for (int i = first; i < last; i++) {
                out[i] = Folds.max(longs, starts[i] - firstRow, ends[i] - firstRow, flip);
            }
        }
    }

    /** Writes the words of at most a stretch of rows, from place {@code at} on. */
    void load(int from, int to, long[] out, int at) {
        if (isCopied) {
            copy(from, to);
        }
        if (holdsDoubles) {
            Scans.load(doubles, from - firstRow, to - from, monoid == Monoid.MAX, flip, out, at);
        } else {
            Scans.load(longs, from - firstRow, to - from, flip, out, at);
        }
    }

    private void copy(int from, int to) {
        firstRow = from;
        if (holdsDoubles) {
            System.arraycopy(((DoubleVector) column).values(), from, doubles, 0, to - from);
        } else {
            System.arraycopy(longsOf(column), from, longs, 0, to - from);
        }
        for (int i = 0; ordersNans && i < to - from; i++) {
            if (Double.isNaN(doubles[i])) {
                // Only a NaN without a sign sorts last.
                doubles[i] = Double.NaN;
            }
        }
        if (column.mayHaveNulls()) {
            blankNulls(from, to);
        }
    }

    private void blankNulls(int from, int to) {
        double blank = monoid != Monoid.MAX ? 0 : flip == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
        long[] nulls = column.nulls();
        for (int word = from >>> 6; word < Bitmaps.wordsFor(to); word++) {
            long bits = word == from >>> 6 ? nulls[word] & (-1L << from) : nulls[word];
            for (bits &= word == to >>> 6 ? ~(-1L << to) : -1L; bits != 0; bits &= bits - 1) {
                int place = word * Long.SIZE + Long.numberOfTrailingZeros(bits) - from;
                if (holdsDoubles) {
                    doubles[place] = blank;
                } else {
                    longs[place] = monoid.identity ^ flip;
                }
            }
        }
    }
}
