package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.plan.SortKey;
import dev.locust.type.OrderKeys;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of a sort key that fits one long. A key is a flag for NULL, if it has any, and then its value: one digit, two
 * for a wide decimal, or as many as its text needs.
 */
record SortDigit(SortKey key, Vector values, Kind kind) {
    /** The text in one digit. The last byte says how many there are, or that more follow. */
    static final int TEXT_BYTES = 7;

    enum Kind {
        NULL_FLAG,
        ORDER_KEY,
        HIGH_WORD,
        LOW_WORD,
        TEXT
    }

    static List<SortDigit> of(Batch rows, List<SortKey> keys) {
        List<SortDigit> digits = new ArrayList<>();
        for (SortKey key : keys) {
            Vector values = rows.vector(key.column());
            if (values.mayHaveNulls()) {
                digits.add(new SortDigit(key, values, Kind.NULL_FLAG));
            }
            if (values instanceof WideVector wide && !wide.holdsIntervals()) {
                digits.add(new SortDigit(key, values, Kind.HIGH_WORD));
                digits.add(new SortDigit(key, values, Kind.LOW_WORD));
            } else {
                digits.add(new SortDigit(key, values, values instanceof TextVector ? Kind.TEXT : Kind.ORDER_KEY));
            }
        }
        return digits;
    }

    /** Writes the digits of the rows at some places of {@code order}, so that the output order is their signed order. */
    void read(int[] order, int from, int to, int textOffset, long[] out) {
        if (kind == Kind.NULL_FLAG) {
            for (int i = from; i < to; i++) {
                out[i] = values.isNull(order[i]) == key.nullsFirst() ? 0 : 1;
            }
            return;
        }
        long flip = key.descending() ? -1 : 0;
        switch (values) {
            case LongVector longs -> gather(longs.values(), order, from, to, flip, out);
            case WideVector wide
            when kind == Kind.LOW_WORD -> gather(wide.lows(), order, from, to, flip ^ Long.MIN_VALUE, out);
            case WideVector wide -> gather(wide.highs(), order, from, to, flip, out);
            case TextVector text -> {
                for (int i = from; i < to; i++) {
                    out[i] = text.isNull(order[i]) ? 0 : textDigit(text, order[i], textOffset) ^ flip;
                }
            }
            case DoubleVector _, IntVector _ -> {
                for (int i = from; i < to; i++) {
                    out[i] = values.orderKey(order[i]) ^ flip;
                }
            }
        }
        if (values.mayHaveNulls()) {
            levelNulls(order, from, to, out);
        }
    }

    private static void gather(long[] words, int[] order, int from, int to, long flip, long[] out) {
        for (int i = from; i < to; i++) {
            out[i] = words[order[i]] ^ flip;
        }
    }

    private static long textDigit(TextVector text, int row, int offset) {
        int remaining = text.lengths()[row] - offset;
        return OrderKeys.ofText(text.bytes(), text.starts()[row] + offset, Math.min(remaining, TEXT_BYTES))
                | Math.min(remaining, TEXT_BYTES + 1);
    }

    /** Gives all NULL rows the digit of some other row, so that they tie and do not widen the range. */
    private void levelNulls(int[] order, int from, int to, long[] out) {
        long level = 0;
        for (int i = from; i < to; i++) {
            if (!values.isNull(order[i])) {
                level = out[i];
                break;
            }
        }
        for (int i = from; i < to; i++) {
            if (values.isNull(order[i])) {
                out[i] = level;
            }
        }
    }

    /** Whether this is text with more to it than the digit at the offset holds. */
    boolean continues(int row, int textOffset) {
        return values instanceof TextVector text
                && kind == Kind.TEXT
                && !text.isNull(row)
                && text.lengths()[row] - textOffset > TEXT_BYTES;
    }
}
