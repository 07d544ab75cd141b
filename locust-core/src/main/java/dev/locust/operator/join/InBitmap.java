package dev.locust.operator.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.kernel.BitLookups;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Truths;
import java.util.Objects;

/** A {@link KeyFilter} on packed numbers, which need no decoding for it. */
public final class InBitmap implements Operator {
    private final IntVector codes;
    private final KeyBitmap bitmap;
    private final int offset;
    private final int step;
    private final Selection rows;
    private final Truths out;

    /** Only if it {@link #suits}. */
    public InBitmap(KeyFilter filter, IntVector codes, Dictionary.Linear values, Selection rows, Truths out) {
        this.codes = codes;
        this.bitmap = Objects.requireNonNull(filter.bitmap());
        this.offset = (int) (values.base() - bitmap.min());
        this.step = (int) values.step();
        this.rows = rows;
        this.out = out;
    }

    /** Whether the filter has a bitmap, and each value's distance from its start fits an int. */
    public static boolean suits(KeyFilter filter, Dictionary.Linear values) {
        KeyBitmap bitmap = filter.bitmap();
        return bitmap != null
                && isNear(values.base(), bitmap.min())
                && isNear(values.longAt(values.maxCode()), bitmap.min());
    }

    private static boolean isNear(long value, long start) {
        return Long.compareUnsigned(Math.max(value, start) - Math.min(value, start), Integer.MAX_VALUE) < 0;
    }

    @Override
    public void run() {
        if (rows.count() * 3 > rows.rowCount()) {
            BitLookups.find(codes.values(), rows.rowCount(), step, offset, bitmap.bits(), bitmap.size(), out.trues());
        } else {
            BitLookups.findSelected(
                    codes.values(), rows.words(), step, offset, bitmap.bits(), bitmap.size(), out.trues());
        }
        out.finish(false, codes, codes);
    }
}
