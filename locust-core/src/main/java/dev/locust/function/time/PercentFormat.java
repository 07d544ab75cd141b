package dev.locust.function.time;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the formats of strftime and strptime, such as {@code %Y-%m-%d}. */
final class PercentFormat {
    private PercentFormat() {}

    static List<FormatPart> parse(String format) {
        List<FormatPart> parts = new ArrayList<>();
        int at = 0;
        while (at < format.length()) {
            int next = format.offsetByCodePoints(at, 1);
            if (format.charAt(at) != '%') {
                parts.add(FormatPart.Literal.of(format.substring(at, next)));
            } else {
                boolean isBare = format.startsWith("-", next);
                next = Math.min(next + (isBare ? 2 : 1), format.length());
                List<FormatPart> meaning =
                        next == at + 1 ? null : specifier(format.charAt(next - 1), isBare ? '\0' : '0');
                if (meaning == null) {
                    throw new LocustException(
                                    ErrorCode.INVALID_DATETIME,
                                    "the format " + ValueText.quote(format) + " has the unknown specifier "
                                            + format.substring(at, next))
                            .withHint("The usual ones are %Y, %m, %d, %H, %M and %S. Write %% for a percent sign.");
                }
                parts.addAll(meaning);
            }
            at = next;
        }
        return List.copyOf(parts);
    }

    private static @Nullable List<FormatPart> specifier(char letter, char fill) {
        FormatField field = numberField(letter);
        if (field != null) {
            return List.of(
                    new FormatPart.Digits(field, field.isFraction() ? '0' : letter == 'e' && fill != 0 ? ' ' : fill));
        }
        return switch (letter) {
            case 'a' -> words(FormatField.ISO_WEEKDAY, FormatPart.shortened(FormatPart.WEEKDAYS));
            case 'A' -> words(FormatField.ISO_WEEKDAY, FormatPart.WEEKDAYS);
            case 'b', 'h' -> words(FormatField.MONTH, FormatPart.shortened(FormatPart.MONTHS));
            case 'B' -> words(FormatField.MONTH, FormatPart.MONTHS);
            case 'p' -> words(FormatField.HALF_OF_DAY, FormatPart.HALVES);
            case 'c' -> parse("%F %T");
            case 'F', 'x' -> parse("%Y-%m-%d");
            case 'T', 'X' -> parse("%H:%M:%S");
            case '%' -> List.of(FormatPart.Literal.of("%"));
            default -> null;
        };
    }

    private static List<FormatPart> words(FormatField field, List<String> words) {
        return List.of(new FormatPart.Words(field, words));
    }

    private static @Nullable FormatField numberField(char letter) {
        return switch (letter) {
            case 'Y' -> FormatField.YEAR;
            case 'y' -> FormatField.SHORT_YEAR;
            case 'G' -> FormatField.ISO_YEAR;
            case 'm' -> FormatField.MONTH;
            case 'V' -> FormatField.ISO_WEEK;
            case 'U' -> FormatField.SUNDAY_WEEK;
            case 'W' -> FormatField.MONDAY_WEEK;
            case 'd', 'e' -> FormatField.DAY;
            case 'j' -> FormatField.DAY_OF_YEAR;
            case 'u' -> FormatField.ISO_WEEKDAY;
            case 'w' -> FormatField.WEEKDAY_FROM_0;
            case 'H' -> FormatField.HOUR;
            case 'I' -> FormatField.HOUR_OF_12;
            case 'M' -> FormatField.MINUTE;
            case 'S' -> FormatField.SECOND;
            case 'g' -> FormatField.MILLISECOND;
            case 'f' -> FormatField.MICROSECOND;
            case 'n' -> FormatField.NANOSECOND;
            case 'z' -> FormatField.OFFSET;
            default -> null;
        };
    }
}
