package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.spill.Allowance;
import dev.locust.operator.spill.SpilledRun;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.List;

/**
 * One worker's candidates for a top-n. Whenever there are twice as many as needed, the worse ones go. If there is no room
 * for that many, they go to disk as a sorted run.
 */
public final class TopRows {
    /** The candidates grow by doubling, and are copied when they are sorted. */
    private static final int WORKING_COPIES = 3;

    private final TopN topN;
    private final MemoryAccount parent;
    private final ExternalSort overflow;
    private final Allowance allowance;
    private final List<SpilledRun> runs = new ArrayList<>();
    private MemoryAccount memory;
    private BatchBuilder candidates;

    public TopRows(TopN topN, ExternalSort overflow, Allowance allowance, MemoryAccount parent) {
        this.topN = topN;
        this.parent = parent;
        this.overflow = overflow;
        this.allowance = allowance;
        this.memory = parent.scratch();
        this.candidates = topN.newBuilder(memory);
    }

    void add(List<Vector> columnsWithPosition, Selection rows) {
        candidates.append(columnsWithPosition, rows);
        if (candidates.rowCount() >= topN.count() * (topN.cutoff() == null ? 1L : 2L)) {
            Batch best = topN.best(candidates.build(), memory);
            candidates.reset();
            candidates.append(best, 0, best.rowCount());
            best.release();
        }
        if (allowance.canSpill()
                && !allowance.mayTake(
                        workingBytes() * allowance.context().workers().size())) {
            spill();
        }
    }

    /** What it may take to go on with these candidates, or to merge them. */
    public long workingBytes() {
        return WORKING_COPIES * memory.bytes();
    }

    /** Moves the candidates to disk, and returns all runs so far. */
    public List<SpilledRun> spill() {
        if (candidates.rowCount() > 0) {
            runs.add(overflow.write(candidates.build()));
            memory.close();
            memory = parent.scratch();
            candidates = topN.newBuilder(memory);
        }
        return runs;
    }

    Batch rows() {
        return candidates.build();
    }
}
