package dev.locust.function.text;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses patterns too large to compile. RE2/J writes out every counted repeat and recurses over the result, so a few
 * nested counts would fill the heap or the stack. Syntax errors are left for it to report.
 */
final class RegexLimits {
    private static final int MAX_STEPS = 5_000;
    private static final int MAX_DEPTH = 200;
    private static final Pattern TOKEN = Pattern.compile(
            "\\\\Q.*?(?:\\\\E|\\z)|\\\\[pPx]\\{[^}]*+}|\\\\.|\\[\\^?+]?+(?:\\[:\\^?[a-z]++:]|\\\\.|[^]])*+]?"
                    + "|\\{(?<min>\\d{1,4}+)(?:,(?<max>\\d{0,4}+))?}|.",
            Pattern.DOTALL);

    private RegexLimits() {}

    static void check(String pattern) {
        long[] groupStarts = new long[MAX_DEPTH];
        int depth = 0;
        long steps = 0;
        long lastAtomStart = 0;
        Matcher token = TOKEN.matcher(pattern);
        while (token.find()) {
            String text = token.group();
            if (token.group("min") != null) {
                String max = token.group("max");
                int count = Integer.parseInt(max == null || max.isEmpty() ? token.group("min") : max);
                steps += (steps - lastAtomStart) * Math.max(count - 1, 0);
            } else if (text.equals("(")) {
                if (depth == MAX_DEPTH) {
                    throw tooLarge(pattern, "nests groups more than " + MAX_DEPTH + " deep");
                }
                groupStarts[depth++] = steps++;
            } else if (text.equals(")") && depth > 0) {
                lastAtomStart = groupStarts[--depth];
            } else if ("*+?".contains(text)) {
                steps++;
            } else {
                lastAtomStart = steps;
                steps += text.startsWith("\\Q") ? text.length() : 1;
            }
            if (steps > MAX_STEPS) {
                throw tooLarge(pattern, "has more than " + MAX_STEPS + " steps once its repeats are written out");
            }
        }
    }

    private static LocustException tooLarge(String pattern, String reason) {
        return new LocustException(
                ErrorCode.LIMIT_EXCEEDED, "the regular expression " + ValueText.quote(pattern) + " " + reason);
    }
}
