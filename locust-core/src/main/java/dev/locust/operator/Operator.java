package dev.locust.operator;

/** One step of a pipeline. Plans print it under the name of its class. */
public interface Operator {
    /** Does this step for the current batch. */
    void run();
}
