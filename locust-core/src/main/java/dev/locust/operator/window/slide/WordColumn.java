package dev.locust.operator.window.slide;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.Folds;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;

/** A column of numbers, read as the words of a {@link Monoid}. A NULL reads as the identity. For one thread. */
final class WordColumn {
    private static final long NAN_KEY = OrderKeys.ofDouble(Double.NaN);

    private final Vector column;
    private final Monoid monoid;
    private final long flip;
    private final long[] longs;
    private final double[] doubles;
    private final boolean holdsDoubles;
    private final boolean ordersNans;

    /** Whether a kernel cannot read the column as it is. */
    private final boolean needsCopy;

    private final long[] copy;

    /**
     * @param column if it is wide, its range must be bounded
     * @param flip -1 to invert the words, which turns a maximum into a minimum; otherwise 0
     */
    WordColumn(Vector column, Range range, Monoid monoid, long flip) {
        this.column = column;
        this.monoid = monoid;
        this.flip = flip;
        this.longs = switch (column) {
            case LongVector narrow -> narrow.values();
            case WideVector wide -> wide.lows();
            default -> new long[0];
        };
        this.doubles = column instanceof DoubleVector numbers ? numbers.values() : new double[0];
        this.holdsDoubles = column instanceof DoubleVector;
        this.ordersNans = holdsDoubles && monoid == Monoid.MAX && range.max() >= NAN_KEY;
        this.needsCopy = ordersNans || column.mayHaveNulls();
        this.copy = new long[needsCopy ? Stretch.MAX_ROWS : 0];
    }

    Monoid monoid() {
        return monoid;
    }

    /** The word for all of some rows. */
    long fold(int from, int to) {
        if (needsCopy) {
            return foldCopies(from, to);
        } else if (monoid == Monoid.MAX) {
            return holdsDoubles ? Folds.max(doubles, from, to, flip) : Folds.max(longs, from, to, flip);
        }
        return holdsDoubles ? Monoid.bits(Folds.sum(doubles, from, to)) : Folds.sum(longs, from, to);
    }

    private long foldCopies(int from, int to) {
        long word = monoid.identity;
        for (int at = from, count; at < to; at += count) {
            count = Math.min(copy.length, to - at);
            load(at, at + count, copy, 0);
            word = monoid.combine(
                    word,
                    switch (monoid) {
                        case MAX -> Folds.max(copy, 0, count, 0);
                        case SUM -> Folds.sum(copy, 0, count);
                        case DOUBLE_SUM -> sumOfCopy(count);
                    });
        }
        return word;
    }

    private long sumOfCopy(int count) {
        monoid.suffixes(copy, count - 1);
        return copy[0];
    }

    /** Writes the words of some rows, from place {@code at} on. */
    void load(int from, int to, long[] out, int at) {
        int count = to - from;
        if (!holdsDoubles) {
            System.arraycopy(longs, from, out, at, count);
        } else if (monoid == Monoid.DOUBLE_SUM) {
            for (int i = 0; i < count; i++) {
                out[at + i] = Monoid.bits(doubles[from + i]);
            }
        } else if (ordersNans) {
            for (int i = 0; i < count; i++) {
                out[at + i] = OrderKeys.ofDouble(doubles[from + i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                out[at + i] = Folds.key(doubles[from + i]);
            }
        }
        if (flip != 0) {
            for (int i = at; i < at + count; i++) {
                out[i] = ~out[i];
            }
        }
        if (column.mayHaveNulls()) {
            blankNulls(from, to, out, at);
        }
    }

    private void blankNulls(int from, int to, long[] out, int at) {
        long[] nulls = column.nulls();
        for (int word = from >>> 6; word < Bitmaps.wordsFor(to); word++) {
            long bits = word == from >>> 6 ? nulls[word] & (-1L << from) : nulls[word];
            for (bits &= word == to >>> 6 ? ~(-1L << to) : -1L; bits != 0; bits &= bits - 1) {
                out[at + word * Long.SIZE + Long.numberOfTrailingZeros(bits) - from] = monoid.identity;
            }
        }
    }
}
