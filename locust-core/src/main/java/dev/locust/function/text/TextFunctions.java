package dev.locust.function.text;

import dev.locust.function.Argument;
import dev.locust.function.Definition;
import dev.locust.function.Resolved;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The registry's lines for text. */
public final class TextFunctions {
    private TextFunctions() {}

    public static List<Definition> definitions() {
        return List.of(
                Definition.of("length(text)", "The number of code points.", new Length(), Type.TEXT),
                Definition.of("char_length(text)", "The same as `length`.", new Length(), Type.TEXT),
                Definition.of("lower(text)", "Each code point in lower case.", new ChangeCase(false), Type.TEXT),
                Definition.of("upper(text)", "Each code point in upper case.", new ChangeCase(true), Type.TEXT),
                Definition.of(
                        "substring(text, start[, count])",
                        "The code points from `start` on, counted from 1.",
                        TextFunctions::substring),
                Definition.of("substr(text, start[, count])", "The same as `substring`.", TextFunctions::substring),
                Definition.of(
                        "regex(text, pattern)",
                        "Whether the pattern, in RE2 syntax, matches anywhere in the text. It takes linear time.",
                        TextFunctions::regex),
                Definition.of("$like(text, pattern, escape)", "LIKE.", arguments -> like(false, arguments)),
                Definition.of("$ilike(text, pattern, escape)", "ILIKE.", arguments -> like(true, arguments)),
                Definition.of("$concat(text, text)", "The || operator.", new Concat(), Type.TEXT, Type.TEXT));
    }

    private static @Nullable Resolved regex(List<Argument> arguments) {
        if (!Resolved.fit(arguments, Type.TEXT, Type.TEXT)) {
            return null;
        }
        return Resolved.of(Regex.of((String) arguments.getLast().value()), Type.TEXT, Type.TEXT);
    }

    private static @Nullable Resolved like(boolean ignoresCase, List<Argument> arguments) {
        if (!Resolved.fit(arguments, Type.TEXT, Type.TEXT, Type.TEXT)) {
            return null;
        }
        Like like = Like.of(ignoresCase, (String) arguments.get(1).value(), (String)
                arguments.get(2).value());
        return Resolved.of(like, Type.TEXT, Type.TEXT, Type.TEXT);
    }

    private static @Nullable Resolved substring(List<Argument> arguments) {
        return arguments.size() == 2
                ? Resolved.ifFits(arguments, new Substring(false), Type.TEXT, Type.BIGINT)
                : Resolved.ifFits(arguments, new Substring(true), Type.TEXT, Type.BIGINT, Type.BIGINT);
    }
}
