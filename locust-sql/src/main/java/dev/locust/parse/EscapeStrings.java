package dev.locust.parse;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the inside of {@code E'...'}, where a backslash starts an escape. */
final class EscapeStrings {
    /** Escapes of bytes come in runs, since several may make up one character. */
    private static final Pattern ESCAPE = Pattern.compile(
            "''|((?:\\\\(?:[0-7]{1,3}|x\\p{XDigit}{1,2}))++)|\\\\(u\\p{XDigit}{4}|U\\p{XDigit}{8})|\\\\(.)",
            Pattern.DOTALL);

    private EscapeStrings() {}

    static String decode(String inside) {
        String text = ESCAPE.matcher(inside)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) != null
                                ? bytes(escape.group(1))
                                : escape.group(2) != null
                                        ? codePoint(escape.group(2))
                                        : escape.group(3) != null ? letter(escape.group(3)) : "'"));
        if (text.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            throw invalid();
        }
        return text;
    }

    private static String bytes(String run) {
        ByteBuffer bytes = ByteBuffer.allocate(run.length());
        for (String code : run.substring(1).split("\\\\", -1)) {
            bytes.put((byte)
                    (code.startsWith("x") ? Integer.parseInt(code.substring(1), 16) : Integer.parseInt(code, 8)));
        }
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(bytes.flip()).toString();
        } catch (CharacterCodingException e) {
            throw new LocustException(ErrorCode.INVALID_ENCODING, "the escaped bytes in this string are not UTF-8", e);
        }
    }

    private static String codePoint(String escape) {
        long point = Long.parseLong(escape.substring(1), 16);
        if (point > Character.MAX_CODE_POINT) {
            throw invalid();
        }
        return Character.toString((int) point);
    }

    private static String letter(String letter) {
        return switch (letter) {
            case "b" -> "\b";
            case "f" -> "\f";
            case "n" -> "\n";
            case "r" -> "\r";
            case "t" -> "\t";
            case "u", "U" -> throw invalid();
            default -> letter;
        };
    }

    private static LocustException invalid() {
        return new LocustException(
                        ErrorCode.INVALID_ESCAPE_SEQUENCE, "an escape in this string stands for no character")
                .withHint("A character is written like \\u00E9 or \\U0001F600, and cannot be zero.");
    }
}
