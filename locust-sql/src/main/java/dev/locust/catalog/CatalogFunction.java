package dev.locust.catalog;

import dev.locust.function.ScalarFunction;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.view.node.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A function about the catalog. Its arguments come from catalog tables, which have few rows, so it trades the speed of
 * a loop of its own for a body that works on single values. Within a statement, namesakes compute the same.
 *
 * @param parameters those past the first {@code required} may be left out
 */
public record CatalogFunction(String name, Type type, List<Type> parameters, int required, Body body)
        implements ScalarFunction {
    /** The arguments and the result are in their stored forms, except that the result may also be a {@code Boolean}. */
    @FunctionalInterface
    public interface Body {
        @Nullable
        Object apply(List<Object> arguments);
    }

    @Override
    public Range range(List<Range> arguments) {
        return type.range();
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator() {
        return (arguments, rows, out) -> {
            Object[] values = new Object[arguments.length];
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                Arrays.setAll(values, index -> Objects.requireNonNull(arguments[index].get(row)));
                out.set(row, apply(Arrays.asList(values)));
            }
        };
    }

    /** The result in its stored form. */
    public @Nullable Object apply(List<Object> arguments) {
        Object result = body.apply(arguments);
        return result instanceof Boolean truth ? (Object) (truth ? 1L : 0L) : result;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CatalogFunction function && name.equals(function.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
