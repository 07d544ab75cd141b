package dev.locust.runtime;

/**
 * What one statement runs with.
 *
 * @param batchSize the most rows in flight in a pipeline, from 1 to 1024
 */
public record StatementContext(
        WorkerPool workers,
        MemoryBudget memory,
        int batchSize,
        Cancellation cancellation,
        Progress progress,
        SpillSpace spill) {
    /** For a statement that has no place to spill to. */
    public StatementContext(
            WorkerPool workers, MemoryBudget memory, int batchSize, Cancellation cancellation, Progress progress) {
        this(workers, memory, batchSize, cancellation, progress, SpillSpace.NONE);
    }

    public StatementContext with(SpillSpace otherSpill) {
        return new StatementContext(workers, memory, batchSize, cancellation, progress, otherSpill);
    }

    public StatementContext with(WorkerPool otherWorkers) {
        return new StatementContext(otherWorkers, memory, batchSize, cancellation, progress, spill);
    }

    public StatementContext with(Progress otherProgress) {
        return new StatementContext(workers, memory, batchSize, cancellation, otherProgress, spill);
    }
}
