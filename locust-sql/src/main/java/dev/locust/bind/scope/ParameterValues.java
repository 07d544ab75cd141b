package dev.locust.bind.scope;

import dev.locust.plan.Expression;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * The values of {@code $1}, {@code $2} and so on.
 *
 * @param onTyped hears which type the context gives a parameter that has none, and the parameter's place from 0
 */
public record ParameterValues(List<Expression.Constant> values, ObjIntConsumer<Type> onTyped) {
    public static ParameterValues of(List<Expression.Constant> values) {
        return new ParameterValues(values, (_, _) -> {});
    }
}
