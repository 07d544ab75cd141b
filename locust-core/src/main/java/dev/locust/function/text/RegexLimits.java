package dev.locust.function.text;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses patterns that RE2/J would not finish compiling. It writes out every counted repeat and recurses over the
 * result, so a few nested counts would fill the heap or the stack. Syntax errors are left for it to report.
 */
final class RegexLimits {
    private static final int MAX_LENGTH = 20_000;
    private static final int MAX_STEPS = 5_000;
    private static final int MAX_DEPTH = 200;
    private static final Pattern TOKEN = Pattern.compile(
            "\\\\Q.*?(?:\\\\E|\\z)|\\\\[pPx]\\{[^}]*+}|\\\\.|\\[\\^?+]?+(?:\\[:\\^?[a-z]++:]|\\\\.|[^]])*+]?"
                    + "|\\{(?<min>\\d{1,4}+)(?:,(?<max>\\d{0,4}+))?}|.",
            Pattern.DOTALL);

    private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?[msU]*+i");
    private static final String LETTER = "\\\\x\\{0*+\\p{XDigit}{1,6}}|\\\\.|.";
    private static final Pattern LETTER_RANGE =
            Pattern.compile("(" + LETTER + ")(?:-(?=(" + LETTER + ")))?", Pattern.DOTALL);

    // RE2/J's tables lack these Old Church Slavonic letters, and its search for their other cases never ends.
    private static final int FIRST_UNFOLDABLE = 0x1C80;
    private static final int LAST_UNFOLDABLE = 0x1C88;

    private RegexLimits() {}

    static void check(String pattern) {
        if (pattern.length() > MAX_LENGTH) {
            throw tooLarge(pattern, "is longer than " + MAX_LENGTH + " characters");
        }
        checkSize(pattern);
        if (IGNORES_CASE.matcher(pattern).find()) {
            checkFolding(pattern);
        }
    }

    private static void checkFolding(String pattern) {
        Matcher range = LETTER_RANGE.matcher(pattern);
        while (range.find()) {
            int first = codePoint(range.group(1));
            int last = range.group(2) == null ? first : Math.max(first, codePoint(range.group(2)));
            if (first <= LAST_UNFOLDABLE && last >= FIRST_UNFOLDABLE) {
                throw new LocustException(
                                ErrorCode.INVALID_REGULAR_EXPRESSION,
                                "the regular expression " + ValueText.quote(pattern)
                                        + " cannot ignore the case of U+1C80 to U+1C88")
                        .withHint("Leave out (?i), and search in lower(text).");
            }
        }
    }

    /** Escapes other than a number in braces stand for early code points, so their last letter will do. */
    private static int codePoint(String letter) {
        return letter.startsWith("\\x{")
                ? Integer.parseInt(letter, 3, letter.length() - 1, 16)
                : letter.codePointBefore(letter.length());
    }

    private static void checkSize(String pattern) {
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
