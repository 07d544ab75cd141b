package dev.locust.format.text;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.NamedOptions;
import dev.locust.type.Field;
import dev.locust.type.ValueText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The options of a CSV file that is written.
 *
 * @param forced the columns whose values are always quoted
 */
record CsvStyle(
        byte delimiter,
        byte quote,
        boolean hasHeader,
        String nullText,
        BitSet forced,
        boolean hasMark,
        boolean isForSpreadsheet) {
    private static final List<String> OPTIONS =
            List.of("delimiter", "quote", "header", "nullstr", "force_quote", "bom", "spreadsheet");

    static CsvStyle of(NamedOptions given, List<Field> fields) {
        NamedOptions options =
                rename(rename(rename(given, "delim", "delimiter"), "sep", "delimiter"), "null", "nullstr");
        options.allowOnly("writing CSV", OPTIONS);
        char delimiter = character(options, "delimiter", ',');
        char quote = character(options, "quote", '"');
        if (delimiter == quote) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "options delimiter and quote must differ");
        }
        String nullText = Objects.requireNonNullElse(options.text("nullstr"), "");
        if (nullText.chars().anyMatch(c -> c == delimiter || c == quote || c == '\n' || c == '\r')) {
            throw options.invalid("nullstr", "text without the delimiter, the quote or a line break");
        }
        return new CsvStyle(
                (byte) delimiter,
                (byte) quote,
                options.flag("header", true),
                nullText,
                forced(options, fields),
                options.flag("bom", false),
                options.flag("spreadsheet", false));
    }

    private static NamedOptions rename(NamedOptions options, String alias, String name) {
        List<String> value = options.list(alias);
        if (value != null && options.list(name) != null) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, "option " + name + " is given twice, once as " + alias);
        }
        return value == null ? options : options.without(alias).with(name, value);
    }

    private static char character(NamedOptions options, String name, char otherwise) {
        String text = options.text(name);
        if (text == null) {
            return otherwise;
        }
        if (text.equals("\\t") || text.equalsIgnoreCase("tab")) {
            return '\t';
        }
        if (!text.matches("[\\p{ASCII}&&[^\\r\\n\\p{Alnum}]]")) {
            throw options.invalid(name, "one ASCII character that is no letter, digit or line break");
        }
        return text.charAt(0);
    }

    private static BitSet forced(NamedOptions options, List<Field> fields) {
        BitSet forced = new BitSet();
        for (String name : Objects.requireNonNullElse(options.list("force_quote"), List.<String>of())) {
            int[] named = IntStream.range(0, fields.size())
                    .filter(column -> fields.get(column).name().equalsIgnoreCase(name))
                    .toArray();
            if (named.length > 0) {
                Arrays.stream(named).forEach(forced::set);
            } else if (name.equals("*") || name.equalsIgnoreCase("true")) {
                forced.set(0, fields.size());
            } else if (!name.equalsIgnoreCase("false")) {
                throw new LocustException(
                                ErrorCode.UNDEFINED_COLUMN,
                                "option force_quote names " + ValueText.quote(name) + ", which is not being written")
                        .withHint("Give names of the result's columns, or '*' for all.");
            }
        }
        return forced;
    }
}
