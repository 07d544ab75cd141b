package dev.locust.bind.typing;

import dev.locust.compile.ConstantFolder;
import dev.locust.error.Position;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Type;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bound expression and its place in the text.
 *
 * @param literalText the text of a string literal or text parameter, which takes the type that its context needs
 * @param onCast hears which type a parameter is given
 */
public record Operand(
        Expression expression,
        Position position,
        @Nullable String literalText,
        @Nullable Consumer<Type> onCast) {
    public Operand(Expression expression, Position position) {
        this(expression, position, null, null);
    }

    public static Operand string(String text, Position position) {
        return new Operand(new Constant(text, Type.TEXT), position, text, null);
    }

    public Type type() {
        return expression.type();
    }

    /** Whether this is a string literal or a bare NULL, whose type is still open. */
    public boolean isUntyped() {
        return literalText != null || type().kind() == Type.Kind.NULL;
    }

    /** This operand as a {@link Constant}, if it reads no column and raises no error; otherwise unchanged. */
    public Operand folded() {
        return expression instanceof Constant || readsColumn(expression) ? this : with(ConstantFolder.fold(expression));
    }

    Operand with(Expression replacement) {
        return new Operand(replacement, position);
    }

    private static boolean readsColumn(Expression expression) {
        for (Expression child : expression.children()) {
            if (readsColumn(child)) {
                return true;
            }
        }
        return expression instanceof Expression.ColumnRef;
    }
}
