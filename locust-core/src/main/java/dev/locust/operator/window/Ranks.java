package dev.locust.operator.window;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.WindowCall;

/** The window functions that need only a row's place in its partition. */
final class Ranks {
    private Ranks() {}

    static void rowNumbers(Stretches batch, LongVector out) {
        for (int i = 0; i < batch.count; i++) {
            out.values()[i] = batch.first + i - batch.starts[i] + 1L;
        }
    }

    static void rank(WindowCall.Rank kind, Peers peers, Stretches batch, Vector out) {
        for (int i = 0; i < batch.count; i++) {
            int group = peers.groupOf()[batch.first + i];
            int start = batch.starts[i];
            int size = batch.ends[i] - start;
            switch (kind) {
                case ROW_NUMBER -> ((LongVector) out).values()[i] = batch.first + i - start + 1L;
                case RANK -> ((LongVector) out).values()[i] = peers.starts()[group] - start + 1L;
                case DENSE_RANK -> ((LongVector) out).values()[i] = group - peers.groupOf()[start] + 1L;
                case PERCENT_RANK ->
                    ((DoubleVector) out).values()[i] = (peers.starts()[group] - start) / Math.max(1.0, size - 1);
                case CUME_DIST ->
                    ((DoubleVector) out).values()[i] = (peers.starts()[group + 1] - start) / (double) size;
            }
        }
    }

    /** The first tiles take a row more each, until the remainder is used up. */
    static void tiles(RowValues counts, Stretches batch, LongVector out) {
        out.reset();
        for (int i = 0; i < batch.count; i++) {
            if (counts.isNull(batch.first + i)) {
                out.setNull(i);
                continue;
            }
            long count = counts.longAt(batch.first + i);
            if (count < 1) {
                throw new LocustException(
                        ErrorCode.INVALID_PARAMETER_VALUE, "the count in ntile must be greater than zero");
            }
            int place = batch.first + i - batch.starts[i];
            long small = (batch.ends[i] - batch.starts[i]) / count;
            long largeTiles = (batch.ends[i] - batch.starts[i]) % count;
            out.values()[i] =
                    1 + (place < largeTiles * (small + 1) ? place / (small + 1) : (place - largeTiles) / small);
        }
    }
}
