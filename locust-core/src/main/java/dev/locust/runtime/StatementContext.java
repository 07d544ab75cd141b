package dev.locust.runtime;

/**
 * What one statement runs with.
 *
 * @param batchSize the most rows in flight in a pipeline, from 1 to 1024
 */
public record StatementContext(
        WorkerPool workers, MemoryBudget memory, int batchSize, Cancellation cancellation, Progress progress) {}
