package dev.locust.function.number;

import dev.locust.function.Argument;
import dev.locust.function.Definition;
import dev.locust.function.Resolved;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Rounding;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The registry's lines for numbers. */
public final class NumberFunctions {
    private NumberFunctions() {}

    public static List<Definition> definitions() {
        return List.of(
                Definition.of("abs(number)", "The number without its sign.", NumberFunctions::abs),
                Definition.of(
                        "floor(number)",
                        "The nearest whole number that is not greater.",
                        arguments -> whole("floor", Rounding.FLOOR, arguments)),
                Definition.of(
                        "ceil(number)",
                        "The nearest whole number that is not less.",
                        arguments -> whole("ceil", Rounding.CEILING, arguments)),
                Definition.of(
                        "ceiling(number)",
                        "The same as `ceil`.",
                        arguments -> whole("ceil", Rounding.CEILING, arguments)),
                Definition.of(
                        "round(number)",
                        "The nearest whole number. A DECIMAL's half goes away from zero, and a DOUBLE's to the even number.",
                        arguments -> whole("round", Rounding.NEAREST, arguments)),
                Definition.of(
                        "round(number, digits)",
                        "Rounds to so many digits after the point, or before it if negative. Halves go away from zero.",
                        arguments -> toDigits("round", Rounding.NEAREST, arguments)),
                Definition.of(
                        "trunc(number)",
                        "The number without its fraction.",
                        arguments -> whole("trunc", Rounding.TOWARD_ZERO, arguments)),
                Definition.of(
                        "trunc(number, digits)",
                        "Cuts to so many digits after the point, or before it if negative.",
                        arguments -> toDigits("trunc", Rounding.TOWARD_ZERO, arguments)),
                Definition.of("sign(number)", "-1, 0 or 1, as a BIGINT.", NumberFunctions::sign),
                Definition.of("$negate(DOUBLE)", "The minus sign.", new NegateDouble(), Type.DOUBLE));
    }

    private static @Nullable Resolved abs(List<Argument> arguments) {
        Type type = arguments.size() == 1 ? numberType(arguments.getFirst()) : null;
        return type == null ? null : Resolved.of(new Abs(type), type);
    }

    private static @Nullable Resolved whole(String name, Rounding rounding, List<Argument> arguments) {
        Type type = arguments.size() == 1 ? numberType(arguments.getFirst()) : null;
        if (type == null) {
            return null;
        }
        return Resolved.of(
                type.equals(Type.DOUBLE) ? new RoundDouble(name, rounding) : Rescale.round(name, type, 0, rounding),
                type);
    }

    private static @Nullable Resolved sign(List<Argument> arguments) {
        Type type = arguments.size() == 1 ? numberType(arguments.getFirst()) : null;
        return type == null ? null : Resolved.of(new Sign(), type);
    }

    private static @Nullable Resolved toDigits(String name, Rounding rounding, List<Argument> arguments) {
        Type type = arguments.size() == 2 && arguments.getLast().fits(Type.BIGINT)
                ? numberType(arguments.getFirst())
                : null;
        if (type == null) {
            return null;
        }
        if (type.equals(Type.DOUBLE)) {
            return Resolved.of(new RoundDoubleToDigits(name, rounding == Rounding.TOWARD_ZERO), type, Type.BIGINT);
        }
        ScalarFunction function =
                arguments.getLast().value() instanceof Long digits && digits >= type.scale() - Type.MAX_PRECISION
                        ? Rescale.round(name, type, (int) Math.min(digits, Type.MAX_PRECISION), rounding)
                        : new RoundDecimalToDigits(name, type, rounding);
        return Resolved.of(function, type, Type.BIGINT);
    }

    private static @Nullable Type numberType(Argument argument) {
        return argument.type().isNumber() ? argument.type() : argument.isUntyped() ? Type.DOUBLE : null;
    }
}
