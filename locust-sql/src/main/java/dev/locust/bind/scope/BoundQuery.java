package dev.locust.bind.scope;

import dev.locust.bind.typing.Operand;
import dev.locust.error.Position;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import java.util.List;

/**
 * A query's plan.
 *
 * @param columns for each field a reference to it, or the string literal or bare NULL that it holds, whose type is still open
 */
public record BoundQuery(Plan plan, List<Operand> columns) {
    /** With every type settled. */
    public static BoundQuery of(Plan plan, Position at) {
        return new BoundQuery(
                plan,
                Expressions.columns(plan.fields()).stream()
                        .map(column -> new Operand(column, at))
                        .toList());
    }
}
