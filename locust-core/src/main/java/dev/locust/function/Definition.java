package dev.locust.function;

import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to call a function: a line of the registry. A name that starts with {@code $} stands behind an operator. */
public record Definition(FunctionDoc doc, Resolver resolver) {
    /** The signature starts with the function's name. */
    public static Definition of(String signature, String description, Resolver resolver) {
        return new Definition(
                new FunctionDoc(signature.substring(0, signature.indexOf('(')), signature, description), resolver);
    }

    /** For a function with one list of parameter types. */
    public static Definition of(String signature, String description, ScalarFunction function, Type... parameterTypes) {
        return of(signature, description, arguments -> Resolved.ifFits(arguments, function, parameterTypes));
    }

    public boolean isInternal() {
        return doc.name().startsWith("$");
    }

    /** Picks the function for some arguments. */
    @FunctionalInterface
    public interface Resolver {
        /** Returns null if their number or types do not fit, and throws if a constant among them is wrong. */
        @Nullable
        Resolved resolve(List<Argument> arguments);
    }
}
