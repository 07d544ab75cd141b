package dev.locust.format.parquet;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import java.util.Arrays;

/** Pages hold only the values that are not NULL. These loops move them to their rows, without a branch on the data. */
final class Nulls {
    private Nulls() {}

    /** Marks the NULL rows, replaces the levels with the positions of the other rows, and counts those. */
    static int mark(int[] levels, int count, int presentLevel, Vector out, int at) {
        int present = 0;
        int all = 0;
        for (int i = 0; i < count; i++) {
            all |= levels[i] ^ presentLevel;
        }
        long[] nulls = all == 0 ? out.nulls() : out.writableNulls();
        for (int i = 0; i < count; i++) {
            int isNull = (levels[i] - presentLevel) >>> 31;
            nulls[(at + i) >>> 6] |= (long) isNull << (at + i);
            levels[present] = i;
            present += 1 - isNull;
        }
        return present;
    }

    /** Moves the values that lie together from {@code at} on to their positions. The other rows become zero. */
    static void spread(Vector vector, int at, int count, int[] positions, int present) {
        if (present == count) {
            return;
        }
        switch (vector) {
            case LongVector longs -> spread(longs.values(), at, count, positions, present);
            case DoubleVector doubles -> spread(doubles.values(), at, count, positions, present);
            case IntVector ints -> spread(ints.values(), at, count, positions, present);
            case WideVector wide -> {
                spread(wide.highs(), at, count, positions, present);
                spread(wide.lows(), at, count, positions, present);
            }
            case TextVector text -> {
                spread(text.starts(), at, count, positions, present);
                spread(text.lengths(), at, count, positions, present);
            }
        }
    }

    private static void spread(long[] values, int at, int count, int[] positions, int present) {
        Arrays.fill(values, at + present, at + count, 0);
        for (int i = present - 1; i >= 0; i--) {
            long value = values[at + i];
            values[at + i] = 0;
            values[at + positions[i]] = value;
        }
    }

    private static void spread(double[] values, int at, int count, int[] positions, int present) {
        Arrays.fill(values, at + present, at + count, 0);
        for (int i = present - 1; i >= 0; i--) {
            double value = values[at + i];
            values[at + i] = 0;
            values[at + positions[i]] = value;
        }
    }

    private static void spread(int[] values, int at, int count, int[] positions, int present) {
        Arrays.fill(values, at + present, at + count, 0);
        for (int i = present - 1; i >= 0; i--) {
            int value = values[at + i];
            values[at + i] = 0;
            values[at + positions[i]] = value;
        }
    }
}
