package dev.locust.column;

import static dev.locust.column.Column.BLOCK_ROWS;

import dev.locust.column.PackingPlan.Scheme;
import java.util.Arrays;

/** Numbers as each {@link Scheme} sees them, a block at a time. Differences wrap around, and decoding wraps back. */
final class Terms {
    private final long[] numbers;
    private final Rows rows;

    /** Overwrites the numbers at NULL rows. At least one row is not NULL. */
    Terms(long[] numbers, Rows rows) {
        this.numbers = numbers;
        this.rows = rows;
        if (rows.nullCount() > 0) {
            bridgeNulls();
        }
    }

    /** Gives NULL rows numbers on the line between their neighbours, which keeps deltas even and codes valid. */
    private void bridgeNulls() {
        int previous = rows.nextValue(0);
        Arrays.fill(numbers, 0, previous, numbers[previous]);
        for (int next = rows.nextValue(previous + 1); next < rows.count(); next = rows.nextValue(next + 1)) {
            if (next > previous + 1) {
                long stride = (numbers[next] - numbers[previous]) / (next - previous);
                for (int row = previous + 1; row < next; row++) {
                    numbers[row] = numbers[row - 1] + stride;
                }
            }
            previous = next;
        }
        Arrays.fill(numbers, previous, rows.count(), numbers[previous]);
    }

    long anchor(Scheme scheme, int block) {
        int first = block * BLOCK_ROWS;
        return switch (scheme) {
            case PLAIN -> 0;
            case BLOCK_BASE -> least(first, first + rows.inBlock(block));
            case DELTA -> numbers[first];
        };
    }

    private long least(int from, int to) {
        long least = Long.MAX_VALUE;
        for (int row = from; row < to; row++) {
            if (!rows.isNull(row)) {
                least = Math.min(least, numbers[row]);
            }
        }
        return least == Long.MAX_VALUE ? numbers[from] : least;
    }

    /** Writes the block's terms at their rows, and the filler wherever any term would do. */
    void readAll(Scheme scheme, int block, long filler, long[] out) {
        int count = read(scheme, block, out);
        Arrays.fill(out, count, BLOCK_ROWS, filler);
        if (scheme == Scheme.DELTA) {
            out[0] = filler;
        } else if (rows.nullCount() > 0) {
            for (int i = 0; i < count; i++) {
                out[i] = rows.isNull(block * BLOCK_ROWS + i) ? filler : out[i];
            }
        }
    }

    /** Lists, in any order, only the terms that must be stored. Returns how many there are. */
    int readNeeded(Scheme scheme, int block, long[] out) {
        int count = read(scheme, block, out);
        if (scheme == Scheme.DELTA) {
            out[0] = out[count - 1];
            return count - 1;
        }
        if (rows.nullCount() == 0) {
            return count;
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            out[kept] = out[i];
            kept += rows.isNull(block * BLOCK_ROWS + i) ? 0 : 1;
        }
        return kept;
    }

    private int read(Scheme scheme, int block, long[] out) {
        int first = block * BLOCK_ROWS;
        int count = rows.inBlock(block);
        if (scheme == Scheme.DELTA) {
            for (int i = 1; i < count; i++) {
                out[i] = numbers[first + i] - numbers[first + i - 1];
            }
        } else {
            long anchor = anchor(scheme, block);
            for (int i = 0; i < count; i++) {
                out[i] = numbers[first + i] - anchor;
            }
        }
        return count;
    }
}
