package dev.locust.files;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.regex.RegexMatcher;
import dev.locust.function.regex.RegexOptions;
import dev.locust.type.ValueText;
import java.nio.charset.StandardCharsets;

/** A shell's pattern for one name. The JDK's matcher backtracks, and could take years over a pattern of many stars. */
final class Glob {
    private final RegexMatcher pattern;

    Glob(String glob) {
        StringBuilder regex = new StringBuilder("(?s)^(?:");
        boolean inClass = false;
        int openChoices = 0;
        for (int at = 0; at < glob.length(); at = glob.offsetByCodePoints(at, 1)) {
            int next = glob.codePointAt(at);
            String literal = ("\\.+*?()|[]{}^$".indexOf(next) >= 0 ? "\\" : "") + Character.toString(next);
            if (inClass) {
                inClass = next != ']';
                regex.append(next == ']' ? "]" : next == '!' && glob.charAt(at - 1) == '[' ? "^" : literal);
                continue;
            }
            inClass = next == '[';
            openChoices += next == '{' ? 1 : next == '}' ? -1 : 0;
            regex.append(
                    switch (next) {
                        case '*' -> ".*";
                        case '?' -> ".";
                        case '[' -> "[";
                        case '{' -> "(?:";
                        case '}' -> ")";
                        case ',' -> openChoices > 0 ? "|" : literal;
                        default -> literal;
                    });
        }
        try {
            pattern = new RegexMatcher(regex + ")$", RegexOptions.DEFAULT);
        } catch (LocustException e) {
            throw new LocustException(
                    ErrorCode.UNDEFINED_FILE, ValueText.quote(glob) + " is neither a file nor a sound pattern", e);
        }
    }

    boolean matches(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return pattern.matches(bytes, 0, bytes.length);
    }
}
