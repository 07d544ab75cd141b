package dev.locust.operator.window.slide;

import dev.locust.batch.Vector;
import dev.locust.function.aggregate.AggregateFunction;
import dev.locust.type.Range;
import java.util.List;

/**
 * An aggregate and the rows that it slides over.
 *
 * @param arguments whole plain columns
 * @param ranges theirs
 */
public record SlidingInput(
        AggregateFunction function, boolean distinct, List<Vector> arguments, List<Range> ranges, int rowCount) {}
