package dev.locust.operator.window.slide;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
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
        AggregateFunction function, boolean distinct, List<Vector> arguments, List<Range> ranges, int rowCount) {
    /** Whether one word stands for each value of the first argument. */
    boolean fitsWords() {
        return switch (arguments.getFirst()) {
            case LongVector _, DoubleVector _ -> true;
            case WideVector wide -> !wide.holdsIntervals() && ranges.getFirst().isBounded();
            default -> false;
        };
    }

    /** The first argument, for one thread. */
    WordColumn words(Monoid monoid, long flip) {
        return new WordColumn(arguments.getFirst(), ranges.getFirst(), monoid, flip);
    }
}
