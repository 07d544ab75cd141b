package dev.locust.function.aggregate;

import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;

/** An aggregate resolved for its argument types. Two that compute the same thing are equal. */
public interface AggregateFunction {
    String name();

    Type type();

    /** Whether a row can be taken back out of the state, leaving exactly the state without it. */
    boolean isRetractable();

    /** An empty state, which charges the account before it grows. */
    Accumulator newAccumulator(MemoryAccount memory);
}
