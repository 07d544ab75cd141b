package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.runtime.StatementContext;
import java.util.List;

/** Visits the rows of a build side whose keys can match, on all workers if there are many. */
record BuildRows(int count, List<Vector> notNull, StatementContext context) {
    /** Below this, atomic writes cost more than the other workers save. */
    private static final int MIN_SHARED_ROWS = 1 << 18;

    private static final int STRETCH_ROWS = 1 << 16;

    /** Something done to at most a batch of rows. */
    interface Visitor {
        void visit(int[] rows, int count);
    }

    /** Whether visitors run side by side. */
    boolean isShared() {
        return count >= MIN_SHARED_ROWS && context.workers().size() > 1;
    }

    /** The last rows come first, so that a chain that grows at its head ends up in the order of the input. */
    void forEach(Visitor visitor) {
        if (isShared()) {
            context.workers()
                    .forEach(
                            Math.ceilDiv(count, STRETCH_ROWS),
                            context.cancellation(),
                            stretch -> visit(
                                    stretch * STRETCH_ROWS,
                                    (int) Math.min(count, (stretch + 1L) * STRETCH_ROWS),
                                    visitor));
        } else {
            visit(0, count, visitor);
        }
    }

    private void visit(int from, int to, Visitor visitor) {
        int[] rows = new int[Math.min(Batch.SIZE, to - from)];
        for (int end = to; end > from; end -= Batch.SIZE) {
            context.cancellation().check();
            int listed = Math.min(Batch.SIZE, end - from);
            for (int i = 0; i < listed; i++) {
                rows[i] = end - 1 - i;
            }
            for (Vector key : notNull) {
                listed = key.mayHaveNulls() ? dropNulls(key, rows, listed) : listed;
            }
            visitor.visit(rows, listed);
        }
    }

    private static int dropNulls(Vector key, int[] rows, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            rows[kept] = rows[i];
            kept += key.isNull(rows[i]) ? 0 : 1;
        }
        return kept;
    }
}
