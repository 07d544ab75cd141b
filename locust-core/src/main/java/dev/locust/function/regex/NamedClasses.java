package dev.locust.function.regex;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The sets of code points that have a name, such as {@code \d}, {@code [:alpha:]} and {@code \p{Greek}}. */
final class NamedClasses {
    static final CodePoints DIGIT = CodePoints.ofPairs("09");
    static final CodePoints SPACE = CodePoints.ofPairs("\t\n\f\r  ");
    static final CodePoints WORD = CodePoints.ofPairs("09AZ__az");
    static final CodePoints NEWLINE = CodePoints.ofPairs("\n\n");

    /** In the order of the numbers that {@link Character#getType} gives. */
    private static final List<String> CATEGORIES =
            List.of("-- Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf -- Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
                    .split(" ", -1));

    private static final Map<String, CodePoints> UNICODE = new ConcurrentHashMap<>();

    private NamedClasses() {}

    static @Nullable CodePoints posix(String name) {
        return switch (name) {
            case "alnum" -> CodePoints.ofPairs("09AZaz");
            case "alpha" -> CodePoints.ofPairs("AZaz");
            case "ascii" -> CodePoints.between(0, 0x7F);
            case "blank" -> CodePoints.ofPairs("\t\t  ");
            case "cntrl" -> CodePoints.ofPairs("\0\37\177\177");
            case "digit" -> DIGIT;
            case "graph" -> CodePoints.ofPairs("!~");
            case "lower" -> CodePoints.ofPairs("az");
            case "print" -> CodePoints.ofPairs(" ~");
            case "punct" -> CodePoints.ofPairs("!/:@[`{~");
            case "space" -> CodePoints.ofPairs("\t\r  ");
            case "upper" -> CodePoints.ofPairs("AZ");
            case "word" -> WORD;
            case "xdigit" -> CodePoints.ofPairs("09AFaf");
            default -> null;
        };
    }

    /** A general category or a script. */
    static @Nullable CodePoints unicode(String name) {
        if (name.equals("Any")) {
            return CodePoints.ALL;
        }
        if (!name.isEmpty()
                && !name.startsWith("-")
                && CATEGORIES.stream().anyMatch(category -> category.startsWith(name))) {
            return UNICODE.computeIfAbsent(
                    name,
                    _ -> CodePoints.where(
                            letter -> CATEGORIES.get(Character.getType(letter)).startsWith(name)));
        }
        try {
            Character.UnicodeScript script = Character.UnicodeScript.forName(name);
            return UNICODE.computeIfAbsent(
                    script.name(), _ -> CodePoints.where(letter -> Character.UnicodeScript.of(letter) == script));
        } catch (IllegalArgumentException _) {
            return null;
        }
    }
}
