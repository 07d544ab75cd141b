package dev.locust.plan;

import dev.locust.function.aggregate.AggregateFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate of a {@link Plan.Aggregate}. It skips rows where an argument is NULL; {@code count(*)} has no argument.
 *
 * @param filter the FILTER clause; the arguments are computed only for rows that pass it
 */
public record AggregateCall(
        AggregateFunction function,
        List<Expression> arguments,
        boolean distinct,
        @Nullable Expression filter) {}
