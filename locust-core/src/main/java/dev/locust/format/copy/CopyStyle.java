package dev.locust.format.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.NamedOptions;
import dev.locust.type.Field;
import dev.locust.type.ValueText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options of a COPY to or from the client, checked against each other and against its columns. */
public final class CopyStyle {
    enum Header {
        NONE,
        PRESENT,
        MATCHING
    }

    private static final List<String> SHARED = List.of("format", "delimiter", "null", "header", "encoding");
    private static final List<String> FOR_CSV =
            List.of("quote", "escape", "force_quote", "force_null", "force_not_null");

    /** In the text format these mean something after a backslash. */
    private static final String ESCAPE_LETTERS = "\\.abcdefghijklmnopqrstuvwxyz0123456789";

    final List<Field> fields;
    final boolean isCsv;
    final byte delimiter;
    final byte quote;
    final byte escape;
    final byte[] nullText;
    final Header header;
    final BitSet forceQuote;
    final BitSet forceNull;
    final BitSet forceNotNull;

    public static CopyStyle forReading(NamedOptions options, List<Field> fields) {
        allow(options, "FROM STDIN", List.of("quote", "escape", "force_null", "force_not_null", "freeze"));
        return new CopyStyle(options, fields, true);
    }

    public static CopyStyle forWriting(NamedOptions options, List<Field> fields) {
        allow(options, "TO STDOUT", List.of("quote", "escape", "force_quote"));
        return new CopyStyle(options, fields, false);
    }

    private static void allow(NamedOptions options, String direction, List<String> own) {
        if (options.list("binary") != null || "binary".equalsIgnoreCase(options.text("format"))) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "COPY in the binary format is not supported")
                    .withHint("Use FORMAT text or FORMAT csv.");
        }
        options.allowOnly(
                "COPY " + direction,
                Stream.concat(SHARED.stream(), own.stream()).toList());
    }

    private CopyStyle(NamedOptions options, List<Field> fields, boolean isRead) {
        this.fields = fields;
        this.isCsv = "csv".equals(options.choice("format", "text", "csv"));
        this.delimiter = letter(options, "delimiter", isCsv ? ',' : '\t');
        this.quote = letter(options, "quote", '"');
        this.escape = letter(options, "escape", quote);
        this.nullText = Objects.requireNonNullElse(options.text("null"), isCsv ? "" : "\\N")
                .getBytes(UTF_8);
        this.header = isRead && "match".equalsIgnoreCase(options.text("header"))
                ? Header.MATCHING
                : options.flag("header", false) ? Header.PRESENT : Header.NONE;
        this.forceQuote = columns(options, "force_quote");
        this.forceNull = columns(options, "force_null");
        this.forceNotNull = columns(options, "force_not_null");
        options.choice("encoding", "utf8", "utf-8");
        requireUnambiguous(options);
    }

    private void requireUnambiguous(NamedOptions options) {
        for (String name : FOR_CSV) {
            if (!isCsv && options.list(name) != null) {
                throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "option " + name + " needs FORMAT csv");
            }
        }
        if (isCsv ? delimiter == quote : ESCAPE_LETTERS.indexOf(delimiter) >= 0) {
            throw options.invalid(
                    "delimiter", isCsv ? "other than the quote" : "no backslash, point, digit or small letter");
        }
        for (byte unit : nullText) {
            if (unit == delimiter || Bytes.isLineBreak(unit) || (isCsv && unit == quote)) {
                throw options.invalid("null", "text without the delimiter, the quote or a line break");
            }
        }
    }

    private static byte letter(NamedOptions options, String name, int otherwise) {
        String text = options.text(name);
        if (text == null) {
            return (byte) otherwise;
        }
        if (text.length() != 1 || text.charAt(0) > Byte.MAX_VALUE || Bytes.isLineBreak((byte) text.charAt(0))) {
            throw options.invalid(name, "one ASCII character that is no line break");
        }
        return (byte) text.charAt(0);
    }

    private BitSet columns(NamedOptions options, String option) {
        BitSet chosen = new BitSet();
        for (String name : Objects.requireNonNullElse(options.list(option), List.<String>of())) {
            int[] places = IntStream.range(0, fields.size())
                    .filter(i -> name.equals("*") || fields.get(i).name().equalsIgnoreCase(name))
                    .toArray();
            if (places.length == 0) {
                throw new LocustException(
                        ErrorCode.INVALID_COLUMN_REFERENCE,
                        "column " + ValueText.quote(name) + " of option " + option + " is not copied");
            }
            Arrays.stream(places).forEach(chosen::set);
        }
        return chosen;
    }

    public int columnCount() {
        return fields.size();
    }

    boolean isNullText(byte[] bytes, int start, int end) {
        return Arrays.equals(bytes, start, end, nullText, 0, nullText.length);
    }
}
