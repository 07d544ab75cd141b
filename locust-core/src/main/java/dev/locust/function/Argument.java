package dev.locust.function;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an argument before any row is read.
 *
 * @param value a constant's stored form; null for NULL, and for an argument that is not constant
 */
public record Argument(
        Type type, boolean isConstant, @Nullable Object value) {
    public static Argument of(Type type) {
        return new Argument(type, false, null);
    }

    public static Argument constant(Type type, @Nullable Object value) {
        return new Argument(type, true, value);
    }

    /** Whether this is a bare NULL or a string literal, which takes the type that its place asks for. */
    public boolean isUntyped() {
        return type.equals(Type.NULL) || (isConstant && type.equals(Type.TEXT));
    }

    /** Whether it may be passed as this type without an explicit cast. */
    public boolean fits(Type parameter) {
        return type.equals(parameter)
                || isUntyped()
                || (parameter.equals(Type.DOUBLE) && type.isNumber())
                || (parameter.equals(Type.TIMESTAMP) && (type.equals(Type.DATE) || type.equals(Type.TIMESTAMP_NANOS)));
    }

    /** The value of an argument that must be a constant. NULL makes every result NULL, so any valid value may stand in for it. */
    public Object required(String what, Type parameter, Object insteadOfNull) {
        if (!isConstant && !type.equals(Type.NULL)) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, what + " must be a constant");
        }
        if (value instanceof String text && !parameter.equals(Type.TEXT)) {
            return ValueText.parse(parameter, text);
        }
        return value == null ? insteadOfNull : value;
    }
}
