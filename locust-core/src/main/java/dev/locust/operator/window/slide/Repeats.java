package dev.locust.operator.window.slide;

import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;

/** Links each row to the nearest rows with the same arguments, which tells where in a frame a value first and last appears. Workers share it. */
final class Repeats {
    /** One more than the row before, 0 if there is none, and the number of rows for a row with a NULL. */
    private final int[] afterPrevious;

    /** The row after, the number of rows if there is none, and 0 for a row with a NULL. */
    private final int[] next;

    private final Lazy<WaveletMatrix> matrix;

    Repeats(SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        int rowCount = input.rowCount();
        this.afterPrevious = memory.grow(new int[0], rowCount);
        this.next = memory.grow(new int[0], rowCount);
        try (MemoryAccount scratch = memory.child()) {
            link(ValueRanks.of(input, cancellation, scratch), scratch);
        }
        this.matrix = new Lazy<>(() -> {
            try (MemoryAccount scratch = memory.child()) {
                scratch.charge((long) Integer.BYTES * rowCount);
                return new WaveletMatrix(afterPrevious.clone(), rowCount, cancellation, memory);
            }
        });
    }

    private void link(ValueRanks values, MemoryAccount scratch) {
        int[] afterLatest = scratch.grow(new int[0], values.count());
        for (int row = 0; row < next.length; row++) {
            int rank = values.ranks()[row];
            if (rank == values.count()) {
                afterPrevious[row] = next.length;
                continue;
            }
            afterPrevious[row] = afterLatest[rank];
            next[row] = next.length;
            if (afterLatest[rank] > 0) {
                next[afterLatest[rank] - 1] = row;
            }
            afterLatest[rank] = row + 1;
        }
    }

    /** Whether the row has a value that no row from {@code start} up to it has. */
    boolean isFirst(int row, int start) {
        return afterPrevious[row] <= start;
    }

    /** Whether the row has a value that no row after it and before {@code end} has. */
    boolean isLast(int row, int end) {
        return next[row] >= end;
    }

    /** The distinct values in a frame that is not empty, in logarithmic time. */
    int countDistinct(int start, int end) {
        return matrix.get().countBelow(start, end, start + 1);
    }
}
