package dev.locust.format.value;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.type.Dates;
import dev.locust.type.Int128;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import dev.locust.type.ValueText;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Reads one field at a time in any spelling, and never rounds it to fit. A spelling is first rewritten as the standard
 * one, which {@link ValueParser} then reads. A declared type also takes whatever a cast takes.
 */
final class FieldParser {
    /** Below this, every integer is a double. */
    private static final double EXACT_DOUBLE_LIMIT = 0x1p53;

    /** From here on, a double has no room for all of a number's whole digits and a fraction. */
    private static final double LARGE_NUMBER = 1e15;

    private static final Words TRUE = Words.inAnyCase(List.of("true", "t", "yes"));
    private static final Words FALSE = Words.inAnyCase(List.of("false", "f", "no"));
    private static final Words LONE_TRUE = Words.inAnyCase(List.of("t"));
    private static final Words LONE_FALSE = Words.inAnyCase(List.of("f", "no"));
    private static final Spelling INTEGERS = new Spelling.Numeric(Convention.NEUTRAL, Spelling.Numeric.UNGROUPED);
    private static final Spelling POINTED = new Spelling.Numeric(Convention.DECIMAL_COMMA, '.');
    private static final byte[] NO_BYTES = new byte[0];

    private final ValueOptions options;
    private final ValueParser parser = new ValueParser();
    private final NumberText number = new NumberText();
    private final DateParts date = new DateParts();
    private final DateScanner dates = new DateScanner(date);
    private final DatePattern patterns = new DatePattern(date);

    // The field without its padding.
    private byte[] field = NO_BYTES;
    private int fieldStart;
    private int fieldEnd;

    // The same in the standard spelling.
    private byte[] bytes = NO_BYTES;
    private int start;
    private int length;

    private boolean isNullText;
    private long longValue;

    FieldParser(ValueOptions options) {
        this.options = options;
    }

    /** Turns to a field. False if it is NULL in any column but TEXT. */
    boolean select(byte[] source, int from, int to) {
        field = source;
        fieldStart = from;
        fieldEnd = to;
        if (options.detectsSpellings) {
            trim();
        }
        isNullText = options.nullTexts.contains(source, from, to);
        boolean startsWithDigit = fieldStart < fieldEnd && NumberText.isDigit(field[fieldStart]);
        return !isNullText
                && !options.nullTexts.contains(source, fieldStart, fieldEnd)
                && (startsWithDigit || !options.nullWords.contains(source, fieldStart, fieldEnd));
    }

    private void trim() {
        for (int width; fieldStart < fieldEnd && (width = paddingLength(fieldStart)) > 0; ) {
            fieldStart += width;
        }
        while (fieldStart < fieldEnd) {
            int last = fieldEnd - 1;
            while (last > fieldStart && (field[last] & 0xC0) == 0x80) {
                last--;
            }
            if (paddingLength(last) == 0) {
                return;
            }
            fieldEnd = last;
        }
    }

    private int paddingLength(int at) {
        return field[at] == '\t' ? 1 : NumberText.spaceLength(field, at, fieldEnd);
    }

    /** Whether the field is NULL even in TEXT. */
    boolean isNullText() {
        return isNullText;
    }

    String text() {
        return new String(field, fieldStart, fieldEnd - fieldStart, StandardCharsets.UTF_8);
    }

    long longValue() {
        return longValue;
    }

    double doubleValue() {
        return parser.doubleValue();
    }

    Int128 wideValue() {
        return parser.wideValue();
    }

    /** Whether the field is some number or time in this spelling, whatever type could hold it. */
    boolean isSpelled(Spelling spelling) {
        return rewrite(spelling)
                && (spelling instanceof Spelling.Numeric
                        ? parser.parseDouble(bytes, start, length)
                        : parser.parseTimestamp(bytes, start, length));
    }

    boolean readInferred(Type type, Spelling spelling) {
        if (type.kind() == Type.Kind.TEXT) {
            return isText(spelling);
        }
        return rewrite(spelling)
                && switch (type.kind()) {
                    case BOOLEAN -> readBoolean();
                    case BIGINT -> startsPlainly() && keep(parser.parseLong(bytes, start, length));
                    case DOUBLE -> startsPlainly() && readDouble();
                    case DECIMAL ->
                        startsPlainly() && keep(parser.parse(type, bytes, start, length)) && parser.isExact();
                    case DATE -> keep(parser.parseDate(bytes, start, length));
                    case TIMESTAMP -> keep(parser.parseTimestamp(bytes, start, length)) && parser.isExact();
                    case TIMESTAMP_NANOS -> keep(parser.parseTimestampNanos(bytes, start, length));
                    case INTERVAL -> parser.parse(type, bytes, start, length);
                    case NULL, TEXT -> false;
                };
    }

    boolean readDeclared(FileColumn column, Spelling spelling) {
        Type.Kind kind = column.type().kind();
        if (kind == Type.Kind.TEXT) {
            return true;
        }
        if (!rewrite(spelling)) {
            return false;
        }
        return (kind == Type.Kind.BOOLEAN && readBoolean())
                || (cast(column) && isExact(column))
                || (kind == Type.Kind.BIGINT && !column.isScaled() && readWholeFraction());
    }

    /** Such as {@code 12.0}, which is how pandas writes a column of integers that has gaps. */
    private boolean readWholeFraction() {
        return keep(parser.parseDecimal(bytes, start, length, Type.MAX_LONG_PRECISION, 0)) && parser.isExact();
    }

    /** Why {@link #readDeclared} fails. */
    LocustException failure(FileColumn column, Spelling spelling) {
        Type type = column.type();
        String text = ValueText.quote(text());
        boolean isRewritten = type.kind() != Type.Kind.TEXT && rewrite(spelling);
        if (isRewritten && cast(column)) {
            if (column.isScaled() && parser.isExact()) {
                return ValueText.outOfRange(text, type);
            }
            String problem = column.isScaled()
                    ? " has more than " + column.scaleDigits() + " fraction digits"
                    : " would have to be rounded to fit " + type;
            return new LocustException(ErrorCode.DATATYPE_MISMATCH, text + problem);
        }
        if (isRewritten && parser.isOutOfRange()) {
            return ValueText.outOfRange(text, type);
        }
        LocustException error = column.isScaled()
                ? new LocustException(ErrorCode.INVALID_TEXT, text + " is not a number")
                : ValueText.invalid(text(), type);
        String spellingOptions = switch (type.kind()) {
            case BIGINT, DOUBLE, DECIMAL -> "decimal_separator, thousands and nullstr";
            case DATE, TIMESTAMP, TIMESTAMP_NANOS -> "date_order, dateformat, timestampformat and nullstr";
            case BOOLEAN -> "true_values, false_values and nullstr";
            case NULL, TEXT, INTERVAL -> null;
        };
        return spellingOptions == null || !options.detectsSpellings
                ? error
                : error.withHint("A column has one spelling throughout. The options " + spellingOptions + " set it.");
    }

    private boolean rewrite(Spelling spelling) {
        return switch (spelling) {
            case Spelling.Simple _ -> use(field, fieldStart, fieldEnd - fieldStart);
            case Spelling.Numeric numeric ->
                number.rewrite(numeric, field, fieldStart, fieldEnd) && use(number.bytes(), 0, number.length());
            case Spelling.Calendar calendar ->
                dates.scan(calendar, field, fieldStart, fieldEnd) && use(date.iso(), 0, date.isoLength());
            case Spelling.Pattern(String format) ->
                patterns.scan(format, field, fieldStart, fieldEnd) && use(date.iso(), 0, date.isoLength());
        };
    }

    private boolean use(byte[] standard, int from, int count) {
        bytes = standard;
        start = from;
        length = count;
        return count > 0;
    }

    private boolean isText(Spelling spelling) {
        return spelling instanceof Spelling.Simple simple
                && switch (simple) {
                    case STANDARD -> true;
                    case NO_VALUE -> false;
                    case LONE_TRUE -> LONE_TRUE.contains(field, fieldStart, fieldEnd);
                    case LONE_FALSE -> LONE_FALSE.contains(field, fieldStart, fieldEnd);
                    case CODES -> NumberText.isCode(field, fieldStart, fieldEnd) && readInferred(Type.DOUBLE, INTEGERS);
                    case ADDRESSES ->
                        NumberText.isAddress(field, fieldStart, fieldEnd) && readInferred(Type.BIGINT, POINTED);
                };
    }

    private boolean readBoolean() {
        boolean isGivenFalse = options.falseWords.contains(field, fieldStart, fieldEnd);
        boolean isTrue = !isGivenFalse
                && (TRUE.contains(field, fieldStart, fieldEnd)
                        || options.trueWords.contains(field, fieldStart, fieldEnd));
        longValue = isTrue ? 1 : 0;
        return isTrue || isGivenFalse || FALSE.contains(field, fieldStart, fieldEnd);
    }

    private boolean readDouble() {
        if (!parser.parseDouble(bytes, start, length)) {
            return false;
        }
        double magnitude = Math.abs(parser.doubleValue());
        if (magnitude < LARGE_NUMBER) {
            return true;
        }
        boolean isInteger = parser.parseLong(bytes, start, length) || parser.isOutOfRange();
        return isInteger ? magnitude < EXACT_DOUBLE_LIMIT : keepsDigits();
    }

    private boolean cast(FileColumn column) {
        return keep(
                column.isScaled()
                        ? parser.parseDecimal(bytes, start, length, Type.MAX_PRECISION, column.scaleDigits())
                        : parser.parse(column.type(), bytes, start, length));
    }

    private boolean isExact(FileColumn column) {
        return switch (column.type().kind()) {
            case BIGINT ->
                !column.isScaled() || (parser.isExact() && parser.wideValue().fitsLong());
            case DECIMAL, TIMESTAMP -> parser.isExact();
            case DOUBLE -> Math.abs(parser.doubleValue()) < LARGE_NUMBER || keepsDigits();
            case DATE ->
                parser.parse(Type.TIMESTAMP, bytes, start, length)
                        && parser.isExact()
                        && parser.longValue() % Dates.MICROS_PER_DAY == 0;
            case NULL, BOOLEAN, TEXT, TIMESTAMP_NANOS, INTERVAL -> true;
        };
    }

    private boolean startsPlainly() {
        return NumberText.startsPlainly(bytes, start, start + length);
    }

    private boolean keepsDigits() {
        return NumberText.keepsDigits(parser.doubleValue(), new String(bytes, start, length, StandardCharsets.UTF_8));
    }

    private boolean keep(boolean parsed) {
        longValue = parser.longValue();
        return parsed;
    }
}
