package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import java.util.List;

/** One worker's candidates for a top-n. Whenever there are twice as many as needed, the worse ones go. */
public final class TopRows {
    private final TopN topN;
    private final MemoryAccount memory;
    private final BatchBuilder candidates;

    public TopRows(TopN topN, MemoryAccount memory) {
        this.topN = topN;
        this.memory = memory.scratch();
        this.candidates = topN.newBuilder(this.memory);
    }

    void add(List<Vector> columnsWithPosition, Selection rows) {
        candidates.append(columnsWithPosition, rows);
        if (candidates.rowCount() >= topN.count() * (topN.cutoff() == null ? 1L : 2L)) {
            Batch best = topN.best(candidates.build(), memory);
            candidates.reset();
            candidates.append(best, 0, best.rowCount());
            best.release();
        }
    }

    Batch rows() {
        return candidates.build();
    }
}
