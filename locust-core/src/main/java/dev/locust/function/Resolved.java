package dev.locust.function;

import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A function for some arguments, and the types that they must be cast to first. */
public record Resolved(ScalarFunction function, List<Type> parameterTypes) {
    public static Resolved of(ScalarFunction function, Type... parameterTypes) {
        return new Resolved(function, List.of(parameterTypes));
    }

    /** Returns null unless the arguments fit the parameters. */
    public static @Nullable Resolved ifFits(List<Argument> arguments, ScalarFunction function, Type... parameterTypes) {
        return fit(arguments, parameterTypes) ? of(function, parameterTypes) : null;
    }

    public static boolean fit(List<Argument> arguments, Type... parameterTypes) {
        return arguments.size() == parameterTypes.length
                && IntStream.range(0, parameterTypes.length)
                        .allMatch(i -> arguments.get(i).fits(parameterTypes[i]));
    }

    /** For parameters of which only the first few are required. Returns null unless the arguments fit. */
    public static @Nullable Resolved ifLeading(
            List<Argument> arguments, ScalarFunction function, int required, Type... parameterTypes) {
        List<Type> types = leading(arguments, required, parameterTypes);
        return types == null ? null : new Resolved(function, types);
    }

    /** The types of the parameters that the arguments fill, or null if they do not fit. */
    public static @Nullable List<Type> leading(List<Argument> arguments, int required, Type... parameterTypes) {
        Type[] filled = Arrays.copyOf(parameterTypes, Math.clamp(arguments.size(), required, parameterTypes.length));
        return fit(arguments, filled) ? List.of(filled) : null;
    }
}
