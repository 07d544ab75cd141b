package dev.locust.bind.scope;

import dev.locust.ast.AstExpression;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.plan.Expression;
import dev.locust.type.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way from a subquery to the clause that it stands in. It gathers the values that the subquery takes from there. */
public final class Correlation {
    private final Scope scope;
    private final @Nullable Correlation outer;
    private final Function<AstExpression, Operand> clause;
    private final Map<Expression, Expression.Outer> arguments = new LinkedHashMap<>();

    /** @param clause binds an expression as a part of the clause, whose scope is given too */
    public Correlation(Scope scope, @Nullable Correlation outer, Function<AstExpression, Operand> clause) {
        this.scope = scope;
        this.outer = outer;
        this.clause = clause;
    }

    public Scope scope() {
        return scope;
    }

    /** That of the query around, if it is a subquery too. */
    public @Nullable Correlation outer() {
        return outer;
    }

    /** What stands inside the subquery for an expression that is written there, but belongs to the clause. */
    public Expression bindOutside(AstExpression node) {
        return pass(Conversions.settled(clause.apply(node)));
    }

    /** What stands inside the subquery for a value of the clause. */
    public Expression pass(Expression value) {
        if (value.type().equals(Type.NULL)) {
            return new Expression.Constant(null, Type.NULL);
        }
        return arguments.computeIfAbsent(value, _ -> new Expression.Outer(arguments.size(), value.type()));
    }

    public List<Expression> arguments() {
        return List.copyOf(arguments.keySet());
    }

    /** The column of the nearest query around that has one of this name. */
    public @Nullable Expression find(AstExpression.Name name) {
        Expression column = scope.find(name);
        if (column == null && outer != null && !scope.isQualified(name)) {
            column = outer.find(name);
        }
        return column == null ? null : pass(column);
    }

    /** A value that is known inside the subquery of {@code owner}, handed in level by level. */
    static Expression handIn(Expression value, @Nullable Correlation owner, @Nullable Correlation user) {
        return user == null || user.equals(owner) ? value : user.pass(handIn(value, owner, user.outer()));
    }
}
