package dev.locust.function.text;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.Argument;
import dev.locust.function.Definition;
import dev.locust.function.Resolved;
import dev.locust.function.regex.RegexMatcher;
import dev.locust.function.regex.RegexOptions;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The registry's lines for regular expressions. */
public final class RegexFunctions {
    private RegexFunctions() {}

    public static List<Definition> definitions() {
        return List.of(
                Definition.of(
                        "regex(text, pattern[, 'flags'])",
                        "Whether the pattern matches anywhere in the text.",
                        RegexFunctions::matches),
                Definition.of(
                        "regexp_matches(text, pattern[, 'flags'])", "The same as `regex`.", RegexFunctions::matches),
                Definition.of("regexp_like(text, pattern[, 'flags'])", "The same as `regex`.", RegexFunctions::matches),
                Definition.of(
                        "regexp_extract(text, pattern[, group[, 'flags']])",
                        "The first match, or its group of this constant number from 0 to 9. Empty if there is none.",
                        RegexFunctions::extract),
                Definition.of(
                        "substring(text, pattern)",
                        "The first match, or its first group if the pattern has groups. NULL if there is none.",
                        RegexFunctions::substring),
                Definition.of(
                        "regexp_replace(text, pattern, replacement[, 'flags'])",
                        "Replaces the first match, or each with the flag `g`. `\\1` to `\\9` stand for the groups, and `\\&` or `\\0` for the match.",
                        RegexFunctions::replace));
    }

    private static @Nullable Resolved matches(List<Argument> arguments) {
        List<Type> types = Resolved.leading(arguments, 2, Type.TEXT, Type.TEXT, Type.TEXT);
        if (types == null) {
            return null;
        }
        RegexOptions options = options(arguments, 2, false);
        return new Resolved(new Regex(options, checkPattern(arguments, options)), types);
    }

    private static @Nullable Resolved extract(List<Argument> arguments) {
        List<Type> types = Resolved.leading(arguments, 2, Type.TEXT, Type.TEXT, Type.BIGINT, Type.TEXT);
        if (types == null) {
            return null;
        }
        long group = arguments.size() > 2 ? (Long) arguments.get(2).required("the group", Type.BIGINT, 0L) : 0;
        if (group < 0 || group > RegexMatcher.MAX_GROUP) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE,
                    "the group must be from 0 to " + RegexMatcher.MAX_GROUP + ", not " + group);
        }
        RegexOptions options = options(arguments, 3, false);
        return new Resolved(new RegexExtract(options, (int) group, checkPattern(arguments, options)), types);
    }

    private static @Nullable Resolved substring(List<Argument> arguments) {
        if (!Resolved.fit(arguments, Type.TEXT, Type.TEXT)) {
            return null;
        }
        boolean isFixed = checkPattern(arguments, RegexOptions.DEFAULT);
        return Resolved.of(
                new RegexExtract(RegexOptions.DEFAULT, RegexExtract.FIRST_OR_WHOLE, isFixed), Type.TEXT, Type.TEXT);
    }

    private static @Nullable Resolved replace(List<Argument> arguments) {
        List<Type> types = Resolved.leading(arguments, 3, Type.TEXT, Type.TEXT, Type.TEXT, Type.TEXT);
        if (types == null) {
            return null;
        }
        RegexOptions options = options(arguments, 3, true);
        return new Resolved(new RegexReplace(options, checkPattern(arguments, options)), types);
    }

    private static RegexOptions options(List<Argument> arguments, int index, boolean allowsGlobal) {
        return index < arguments.size()
                ? RegexOptions.parse((String) arguments.get(index).required("the flags", Type.TEXT, ""), allowsGlobal)
                : RegexOptions.DEFAULT;
    }

    /** Whether the pattern is a constant. Throws if it is one that is not well formed. */
    private static boolean checkPattern(List<Argument> arguments, RegexOptions options) {
        if (arguments.get(1).value() instanceof String pattern) {
            RegexMatcher _ = new RegexMatcher(pattern, options);
            return true;
        }
        return false;
    }
}
