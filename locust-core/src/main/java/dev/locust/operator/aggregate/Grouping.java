package dev.locust.operator.aggregate;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.function.aggregate.Count;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a grouping computes.
 *
 * @param keys with their ranges over the whole input
 * @param maxWholeSlots how large a dense table over those ranges may be, for keys too spread out for one per slice
 * @param maxDeferredBytes how much each worker may hold in {@link DeferredRows}
 * @param cancellation for merges that are too long to be one step
 */
public record Grouping(
        List<KeyColumn> keys,
        List<AggregateCall> aggregates,
        long maxWholeSlots,
        long maxDeferredBytes,
        Cancellation cancellation) {
    /**
     * A column that a deferred row keeps for some aggregates. It is NULL where the filter fails.
     *
     * @param value null for {@code count(*)}
     * @param onlyNulls whether it is only counted, so that the values need not be kept
     */
    public record Input(
            @Nullable Expression value, @Nullable Expression filter, boolean onlyNulls) {
        public Type type() {
            return value == null || onlyNulls ? Type.BIGINT : value.type();
        }
    }

    /** One for each argument; {@code count(*)} has one only for a filter. */
    public static List<Input> inputsOf(AggregateCall call) {
        boolean onlyNulls = call.function() instanceof Count && !call.distinct();
        if (call.arguments().isEmpty() && call.filter() != null) {
            return List.of(new Input(null, call.filter(), true));
        }
        return call.arguments().stream()
                .map(argument -> new Input(argument, call.filter(), onlyNulls))
                .toList();
    }

    /** Those of all aggregates, each once. */
    public List<Input> inputs() {
        return aggregates.stream()
                .flatMap(call -> inputsOf(call).stream())
                .distinct()
                .toList();
    }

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
