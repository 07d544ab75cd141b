package dev.locust.function;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The functions that the binder writes as other expressions, because they take NULLs, or need no row at all. */
public enum SpecialForm {
    COALESCE("value, ...", "The first value that is not NULL."),
    IFNULL("value, other", "The same as `coalesce`."),
    NULLIF("value, other", "The value, or NULL if the two are equal."),
    IF("condition, value, other", "The value if the condition is true, and else the other."),
    GREATEST("value, ...", "The greatest value that is not NULL."),
    LEAST("value, ...", "The least value that is not NULL."),
    CONCAT("value, ...", "The values that are not NULL, joined as text."),
    CONCAT_WS("separator, value, ...", "The same, with the separator between them. NULL if that is NULL."),
    MOD("number, divisor", "The same as `%`."),
    PI("", "π, as a DOUBLE."),
    DATE_ADD("time, interval", "The same as `+`. A date also takes a number of days."),
    NOW("", "The TIMESTAMP at which the statement began."),
    CURRENT_TIMESTAMP("", "The same as `now`. It needs no parentheses."),
    CURRENT_DATE("", "The date of `now`. It needs no parentheses.");

    private final String parameters;
    private final String description;

    SpecialForm(String parameters, String description) {
        this.parameters = parameters;
        this.description = description;
    }

    /** By its lower-case name. */
    public static @Nullable SpecialForm named(String name) {
        return Arrays.stream(values())
                .filter(form -> form.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    public FunctionDoc doc() {
        return FunctionDoc.of(this, parameters, description);
    }

    public boolean takes(int argumentCount) {
        int listed = parameters.isEmpty() ? 0 : parameters.split(",", -1).length;
        return parameters.endsWith("...") ? argumentCount >= listed - 1 : argumentCount == listed;
    }
}
