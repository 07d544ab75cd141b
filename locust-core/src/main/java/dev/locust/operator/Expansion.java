package dev.locust.operator;

/** The first step of a program that continues another: it makes any number of batches from each of the other's. */
public interface Expansion extends Operator {
    /** Takes the other program's current batch. */
    void start();

    /** Whether {@link #run} has another batch to make, which may turn out empty. */
    boolean hasMore();
}
