package dev.locust.function;

import java.util.Locale;

/** One way to call a function, as the manual and error hints show it. */
public record FunctionDoc(String name, String signature, String description) {

    /** For a function that is a constant of an enum, under that name in lower case. */
    static FunctionDoc of(Enum<?> function, String parameters, String description) {
        String name = function.name().toLowerCase(Locale.ROOT);
        return new FunctionDoc(name, name + "(" + parameters + ")", description);
    }
}
