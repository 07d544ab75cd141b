package dev.locust.function.regex;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;

/** The flags that a function takes beside its pattern. */
public record RegexOptions(boolean ignoresCase, boolean isMultiline, boolean dotTakesNewline, boolean isGlobal) {
    public static final RegexOptions DEFAULT = new RegexOptions(false, false, false, false);

    /** Of {@code i} and {@code c}, the last one counts. */
    public static RegexOptions parse(String letters, boolean allowsGlobal) {
        String allowed = allowsGlobal ? "icmnsg" : "icmns";
        for (int letter : letters.codePoints().toArray()) {
            if (allowed.indexOf(letter) < 0) {
                throw new LocustException(
                                ErrorCode.INVALID_PARAMETER_VALUE,
                                ValueText.quote(Character.toString(letter)) + " is not a flag of this function")
                        .withHint("Its flags are the letters " + allowed + ".");
            }
        }
        return new RegexOptions(
                letters.lastIndexOf('i') > letters.lastIndexOf('c'),
                letters.contains("m") || letters.contains("n"),
                letters.contains("s"),
                letters.contains("g"));
    }
}
