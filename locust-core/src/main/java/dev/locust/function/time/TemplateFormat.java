package dev.locust.function.time;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads PostgreSQL's templates for to_char, to_date and to_timestamp, such as {@code YYYY-MM-DD}. */
final class TemplateFormat {
    private static final int LONGEST_NAME = 9;
    private static final int LONGEST_PATTERN = 5;

    /** PostgreSQL gives these a meaning, so they must not pass for plain text. */
    private static final Set<String> UNSUPPORTED = Set.of(
            "Y,YYY", "YYY", "Y", "IYY", "IY", "I", "IDDD", "CC", "J", "W", "RM", "TH", "SSSS", "TZ", "TZH", "TZM", "AD",
            "BC", "A.D.", "B.C.", "A.M.", "P.M.", "FX", "TM", "FF1", "FF2", "FF4", "FF5");

    private final String template;
    private final List<FormatPart> parts = new ArrayList<>();
    private int at;

    private TemplateFormat(String template) {
        this.template = template;
    }

    static List<FormatPart> parse(String template) {
        TemplateFormat format = new TemplateFormat(template);
        while (format.at < template.length()) {
            if (template.charAt(format.at) == '"') {
                format.readQuoted();
            } else if (!format.readPattern()) {
                format.at += template.startsWith("\\\"", format.at) ? 1 : 0;
                format.readLetter();
            }
        }
        return List.copyOf(format.parts);
    }

    private void readQuoted() {
        at++;
        while (at < template.length() && template.charAt(at) != '"') {
            at += template.charAt(at) == '\\' && at + 1 < template.length() ? 1 : 0;
            readLetter();
        }
        at++;
    }

    private void readLetter() {
        int next = template.offsetByCodePoints(at, 1);
        parts.add(FormatPart.Literal.of(template.substring(at, next)));
        at = next;
    }

    private boolean readPattern() {
        boolean isBare = template.regionMatches(true, at, "FM", 0, 2);
        int start = at + (isBare ? 2 : 0);
        for (int end = Math.min(start + LONGEST_PATTERN, template.length()); end > start; end--) {
            String written = template.substring(start, end);
            if (UNSUPPORTED.contains(written.toUpperCase(Locale.ROOT))) {
                throw new LocustException(
                                ErrorCode.FEATURE_NOT_SUPPORTED,
                                "the pattern " + written + " of the template " + ValueText.quote(template)
                                        + " is not supported")
                        .withHint("Plain text in a template goes in double quotes.");
            }
            FormatPart part = pattern(written, isBare);
            if (part != null) {
                parts.add(part);
                at = end;
                return true;
            }
        }
        return false;
    }

    private static @Nullable FormatPart pattern(String written, boolean isBare) {
        String name = written.toUpperCase(Locale.ROOT);
        FormatField field = numberField(name);
        if (field != null) {
            return new FormatPart.Digits(field, isBare && !field.isFraction() ? '\0' : '0');
        }
        int width = isBare ? 0 : LONGEST_NAME;
        return switch (name) {
            case "MONTH" -> words(FormatField.MONTH, FormatPart.MONTHS, written, width);
            case "MON" -> words(FormatField.MONTH, FormatPart.shortened(FormatPart.MONTHS), written, 0);
            case "DAY" -> words(FormatField.ISO_WEEKDAY, FormatPart.WEEKDAYS, written, width);
            case "DY" -> words(FormatField.ISO_WEEKDAY, FormatPart.shortened(FormatPart.WEEKDAYS), written, 0);
            case "AM", "PM" -> words(FormatField.HALF_OF_DAY, FormatPart.HALVES, written, 0);
            default -> null;
        };
    }

    /** The words take the case in which their pattern is written. */
    private static FormatPart words(FormatField field, List<String> words, String written, int width) {
        return new FormatPart.Words(
                field,
                words.stream()
                        .map(word -> Character.isLowerCase(written.charAt(0))
                                ? word.toLowerCase(Locale.ROOT)
                                : Character.isUpperCase(written.charAt(1)) ? word.toUpperCase(Locale.ROOT) : word)
                        .map(word -> word + " ".repeat(Math.max(width - word.length(), 0)))
                        .toList());
    }

    private static @Nullable FormatField numberField(String name) {
        return switch (name) {
            case "YYYY" -> FormatField.YEAR;
            case "YY" -> FormatField.SHORT_YEAR;
            case "IYYY" -> FormatField.ISO_YEAR;
            case "Q" -> FormatField.QUARTER;
            case "MM" -> FormatField.MONTH;
            case "IW" -> FormatField.ISO_WEEK;
            case "WW" -> FormatField.WEEK_OF_YEAR;
            case "DD" -> FormatField.DAY;
            case "DDD" -> FormatField.DAY_OF_YEAR;
            case "ID" -> FormatField.ISO_WEEKDAY;
            case "D" -> FormatField.WEEKDAY_FROM_1;
            case "HH24" -> FormatField.HOUR;
            case "HH", "HH12" -> FormatField.HOUR_OF_12;
            case "MI" -> FormatField.MINUTE;
            case "SS" -> FormatField.SECOND;
            case "MS", "FF3" -> FormatField.MILLISECOND;
            case "US", "FF6" -> FormatField.MICROSECOND;
            case "OF" -> FormatField.OFFSET;
            default -> null;
        };
    }
}
