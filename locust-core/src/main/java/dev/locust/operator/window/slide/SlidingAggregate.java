package dev.locust.operator.window.slide;

import dev.locust.batch.Vector;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.function.Function;

/** Aggregates frames of rows, a batch of frames at a time. Frames may come in any order. For one thread. */
public interface SlidingAggregate {
    /** Frame {@code i} runs from {@code starts[i]} up to {@code ends[i]}, and may be empty. The output was just reset. */
    void aggregate(int[] starts, int[] ends, int count, Vector out);

    /** Does what all workers share, and returns what makes an aggregator for each. */
    static Function<MemoryAccount, SlidingAggregate> prepare(
            SlidingInput input, Cancellation cancellation, MemoryAccount memory) {
        return own -> new Recomputed(input, cancellation, own);
    }
}
