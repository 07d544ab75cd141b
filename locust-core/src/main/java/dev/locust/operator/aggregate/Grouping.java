package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.List;

/**
 * What a grouping computes.
 *
 * @param keys with their ranges over the whole input
 * @param maxWholeSlots how large a dense table over those ranges may be, for keys too spread out for one per slice
 * @param cancellation for merges that are too long to be one step
 */
public record Grouping(
        List<KeyColumn> keys, List<AggregateCall> aggregates, long maxWholeSlots, Cancellation cancellation) {
    List<Accumulator> newAccumulators(MemoryAccount memory) {
        return aggregates.stream()
                .map(call -> call.distinct()
                        ? new DistinctAccumulator(
                                call.function(),
                                call.arguments().stream().map(Expression::type).toList(),
                                memory,
                                cancellation)
                        : call.function().newAccumulator(memory))
                .toList();
    }

    Vector[] newKeyVectors(MemoryAccount memory) {
        return keys.stream()
                .map(key -> Vector.of(key.type(), Batch.SIZE, memory))
                .toArray(Vector[]::new);
    }
}
