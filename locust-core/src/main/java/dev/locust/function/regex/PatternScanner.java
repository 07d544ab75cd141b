package dev.locust.function.regex;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the small pieces of a pattern: counts, escapes and classes. */
final class PatternScanner {
    private static final int MAX_DIGITS = Integer.MAX_VALUE;

    private final String pattern;
    private int at;

    PatternScanner(String pattern) {
        this.pattern = pattern;
    }

    boolean hasMore() {
        return at < pattern.length();
    }

    boolean sees(String text) {
        return pattern.startsWith(text, at);
    }

    boolean take(String text) {
        boolean found = sees(text);
        at += found ? text.length() : 0;
        return found;
    }

    void expect(String text) {
        if (!take(text)) {
            throw invalid("missing closing " + text);
        }
    }

    int next() {
        if (!hasMore()) {
            throw invalid("it ends too soon");
        }
        int letter = pattern.codePointAt(at);
        at += Character.charCount(letter);
        return letter;
    }

    /** Takes the name of a group, if it has one. Groups are known by their numbers all the same. */
    boolean takeGroupName() {
        if (!take("?P<") && !take("?<")) {
            return false;
        }
        do {
            if (!NamedClasses.WORD.contains(next())) {
                throw invalid("a group's name may hold only letters, digits and _");
            }
        } while (!take(">"));
        return true;
    }

    /** The least and the most times of a repeat, or null if none is here. A brace that starts no count is a letter. */
    int @Nullable [] counts() {
        int start = at;
        if (take("*") || take("+") || take("?")) {
            char operator = pattern.charAt(start);
            return new int[] {operator == '+' ? 1 : 0, operator == '?' ? 1 : Node.Repeat.UNBOUNDED};
        }
        int min = take("{") ? number(10, MAX_DIGITS) : -1;
        int max = !take(",") ? min : sees("}") ? Node.Repeat.UNBOUNDED : number(10, MAX_DIGITS);
        if (min >= 0 && max >= 0 && take("}")) {
            return new int[] {min, max};
        }
        at = start;
        return null;
    }

    /** The next code point, with no special meaning. */
    CodePoints verbatim(boolean ignoresCase) {
        int letter = next();
        return cased(CodePoints.between(letter, letter), ignoresCase, false);
    }

    /** A letter, an escape or a class in brackets. */
    CodePoints set(boolean ignoresCase) {
        if (!take("[")) {
            return member(ignoresCase, false);
        }
        boolean isNegated = take("^");
        List<CodePoints> members = new ArrayList<>();
        do {
            if (!hasMore()) {
                throw invalid("missing closing ]");
            }
            members.add(member(ignoresCase, true));
        } while (!take("]"));
        return cased(CodePoints.union(members), false, isNegated);
    }

    private CodePoints member(boolean ignoresCase, boolean inBrackets) {
        if (inBrackets && sees("[:") && pattern.indexOf(":]", at + 2) >= 0 && take("[:")) {
            boolean isNegated = take("^");
            String name = upTo(":]");
            return cased(known(NamedClasses.posix(name), name), ignoresCase, isNegated);
        }
        if (sees("\\") && at + 1 < pattern.length() && "dDsSwWpP".indexOf(pattern.charAt(at + 1)) >= 0) {
            at++;
            return escapedClass(next(), ignoresCase);
        }
        int first = letter();
        int last = inBrackets && !sees("-]") && take("-") ? letter() : first;
        if (last < first) {
            throw invalid("a range of letters runs backwards");
        }
        return cased(CodePoints.between(first, last), ignoresCase, false);
    }

    private CodePoints escapedClass(int letter, boolean ignoresCase) {
        boolean isNegated = Character.isUpperCase(letter);
        CodePoints set = switch (Character.toLowerCase(letter)) {
            case 'd' -> NamedClasses.DIGIT;
            case 's' -> NamedClasses.SPACE;
            case 'w' -> NamedClasses.WORD;
            default -> {
                boolean inBraces = take("{");
                isNegated ^= inBraces && take("^");
                String name = inBraces ? upTo("}") : Character.toString(next());
                yield known(NamedClasses.unicode(name), name);
            }
        };
        return cased(set, ignoresCase, isNegated);
    }

    private int letter() {
        if (!take("\\")) {
            return next();
        }
        int start = at;
        int octal = number(8, 3);
        if (octal == 0 || at > start + 1) {
            return octal;
        }
        at = start;
        int letter = next();
        int control = "afnrtv".indexOf(letter);
        if (control >= 0) {
            return "\7\f\n\r\t\13".charAt(control);
        }
        if (letter == 'x') {
            return hexadecimal();
        }
        if (letter < 0x80 && Character.isLetterOrDigit(letter)) {
            throw invalid("unknown escape \\" + Character.toString(letter));
        }
        return letter;
    }

    private int hexadecimal() {
        int start = at;
        boolean inBraces = take("{");
        int value = number(16, inBraces ? MAX_DIGITS : 2);
        if (!Character.isValidCodePoint(value) || (inBraces ? !take("}") : at != start + 2)) {
            throw invalid("\\x needs two hexadecimal digits, or a code point in braces");
        }
        return value;
    }

    /** Returns -1 if there is no digit. A huge number is cut down to one that is still too large. */
    private int number(int radix, int maxDigits) {
        int value = -1;
        for (int i = 0;
                i < maxDigits
                        && hasMore()
                        && pattern.charAt(at) < 0x80
                        && Character.digit(pattern.charAt(at), radix) >= 0;
                i++) {
            value = Math.min(Math.max(value, 0) * radix + Character.digit(next(), radix), CodePoints.LIMIT);
        }
        return value;
    }

    private String upTo(String closing) {
        int start = at;
        int found = pattern.indexOf(closing, at);
        at = found < 0 ? pattern.length() : found;
        expect(closing);
        return pattern.substring(start, found);
    }

    private CodePoints known(@Nullable CodePoints set, String name) {
        if (set == null) {
            throw invalid("unknown class " + ValueText.quote(name));
        }
        return set;
    }

    private static CodePoints cased(CodePoints set, boolean ignoresCase, boolean isNegated) {
        CodePoints closed = ignoresCase ? CaseFolding.close(set) : set;
        return isNegated ? closed.negated() : closed;
    }

    LocustException invalid(String reason) {
        return new LocustException(
                        ErrorCode.INVALID_REGULAR_EXPRESSION,
                        ValueText.quote(pattern) + " is not a valid regular expression: " + reason)
                .withHint("The syntax is RE2's, which has no backreferences or lookaround.");
    }

    LocustException tooLarge(String reason) {
        return new LocustException(
                ErrorCode.LIMIT_EXCEEDED, "the regular expression " + ValueText.quote(pattern) + " " + reason);
    }
}
