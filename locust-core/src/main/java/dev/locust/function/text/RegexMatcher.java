package dev.locust.function.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Searches with one regular expression at a time, for one thread. A plain word, anchored or not, is left to LIKE. */
final class RegexMatcher {
    private static final String OPERATORS = "\\.+*?()|[]{}^$";

    private final LikeMatcher literal = new LikeMatcher(false);
    private final StringBuilder decoded = new StringBuilder();
    private byte @Nullable [] current;
    private @Nullable Matcher matcher;

    /** Takes the pattern in this row, unless it is the one in use. */
    void use(TextVector patterns, int row) {
        if (current == null || !patterns.equalsAt(row, current, 0, current.length)) {
            compile(new String(
                    patterns.bytes(), patterns.starts()[row], patterns.lengths()[row], StandardCharsets.UTF_8));
        }
    }

    void compile(String pattern) {
        boolean atStart = pattern.startsWith("^");
        boolean atEnd = pattern.endsWith("$");
        String word = pattern.substring(atStart ? 1 : 0, pattern.length() - (atEnd ? 1 : 0));
        if (word.chars().noneMatch(letter -> OPERATORS.indexOf(letter) >= 0)) {
            literal.compile(
                    (atStart ? "" : "%") + word.replace("%", "\\%").replace("_", "\\_") + (atEnd ? "" : "%"), "\\");
            matcher = null;
        } else {
            RegexLimits.check(pattern);
            matcher = parse(pattern).matcher("");
        }
        current = pattern.getBytes(StandardCharsets.UTF_8);
    }

    private static Pattern parse(String pattern) {
        try {
            return Pattern.compile(pattern);
        } catch (PatternSyntaxException e) {
            String message = ValueText.quote(pattern) + " is not a valid regular expression: " + e.getDescription();
            throw new LocustException(ErrorCode.INVALID_REGULAR_EXPRESSION, message, e)
                    .withHint("The syntax is RE2's, which has no backreferences or lookaround.");
        }
    }

    boolean find(byte[] text, int start, int end) {
        if (matcher == null) {
            return literal.matches(text, start, end);
        }
        // RE2/J can read UTF-8 itself, but then takes the place after any non-ASCII letter for the start of the text.
        decoded.setLength(0);
        for (int at = start; at < end; ) {
            int next = Utf8.next(text, at, end);
            decoded.appendCodePoint(Utf8.decode(text, at, next));
            at = next;
        }
        return matcher.reset(decoded).find();
    }
}
