package dev.locust.operator.window;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.kernel.Bitmaps;
import dev.locust.plan.Expression;
import dev.locust.runtime.MemoryAccount;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a function counts when it looks for the nth: all, or with IGNORE NULLS those that have a value.
 *
 * @param before for each row, and for the end, how many come before it; null if all count
 */
record Candidates(Vector values, int @Nullable [] before, int[] rows) {
    static final int NONE = -1;

    static Candidates of(SortedRows sorted, Expression value, boolean ignoresNulls, MemoryAccount memory) {
        Vector values = sorted.column(value).values();
        if (!ignoresNulls || !values.mayHaveNulls()) {
            return new Candidates(values, null, new int[0]);
        }
        int[] before = memory.grow(new int[0], sorted.rowCount() + 1);
        int[] rows = memory.grow(new int[0], sorted.rowCount());
        for (int row = 0; row < rows.length; row++) {
            rows[before[row]] = row;
            before[row + 1] = before[row] + (values.isNull(row) ? 0 : 1);
        }
        return new Candidates(values, before, rows);
    }

    /** The row of the nth, from 1, among those from {@code start} up to {@code end}; or {@link #NONE}. */
    int nth(int start, int end, long n, boolean fromEnd) {
        int first = before == null ? start : before[start];
        int last = before == null ? end : before[end];
        if (n > last - first || n < 1) {
            return NONE;
        }
        int rank = (int) (fromEnd ? last - n : first + n - 1);
        return before == null ? rank : rows[rank];
    }

    /** Shows the values at the chosen rows, and NULL for {@link #NONE}. It changes the choices. */
    void read(int[] chosen, int count, Vector out) {
        long[] missing = new long[Batch.WORDS];
        long any = 0;
        for (int i = 0; i < count; i++) {
            missing[i >>> 6] |= (long) (chosen[i] >>> 31) << i;
            any |= missing[i >>> 6];
            chosen[i] = Math.max(chosen[i], 0);
        }
        out.pick(values, chosen, count);
        if (any != 0) {
            Bitmaps.or(out.nulls(), missing, out.writableNulls());
        }
    }
}
