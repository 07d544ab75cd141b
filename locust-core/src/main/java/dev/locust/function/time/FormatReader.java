package dev.locust.function.time;

import dev.locust.type.Dates;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;

/** Reads times in one format, for one thread, without allocating or throwing. */
final class FormatReader {
    static final long INVALID = Long.MIN_VALUE;

    private static final int ABSENT = Integer.MIN_VALUE;
    private static final Range TIMES = Type.TIMESTAMP.range();

    private final FormatPart[] parts;
    private final boolean isTemplate;
    private final int[] values = new int[FormatField.values().length];
    private byte[] text = new byte[0];
    private int at;
    private int end;

    /** As in PostgreSQL, a template's separator stands for any, and its text may stop short. */
    FormatReader(List<FormatPart> parts, boolean isTemplate) {
        this.parts = parts.toArray(FormatPart[]::new);
        this.isTemplate = isTemplate;
    }

    /** The microseconds since 1970, or {@link #INVALID}. */
    long read(byte[] bytes, int start, int stop) {
        text = bytes;
        at = start;
        end = stop;
        Arrays.fill(values, ABSENT);
        skipSpace();
        int first = at;
        for (int i = 0; i < parts.length && !(isTemplate && at == end && at > first); i++) {
            boolean isRead = switch (parts[i]) {
                case FormatPart.Literal literal -> readLiteral(literal.bytes());
                case FormatPart.Digits digits ->
                    digits.field() == FormatField.OFFSET ? readOffset() : readNumber(digits.field());
                case FormatPart.Words words -> readWord(words);
            };
            if (!isRead) {
                return INVALID;
            }
        }
        skipSpace();
        return at == end ? assemble() : INVALID;
    }

    private boolean readLiteral(String bytes) {
        if (isTemplate && isSeparator(bytes.charAt(0))) {
            // A minus sign after a space belongs to what follows.
            at += at < end
                            && isSeparator(text[at])
                            && !(bytes.charAt(0) == ' ' && (text[at] == '-' || text[at] == '+') && hasOffset())
                    ? 1
                    : 0;
            skipSpace();
            return true;
        }
        if (bytes.charAt(0) == ' ') {
            skipSpace();
            return true;
        }
        for (int i = 0; i < bytes.length(); i++) {
            if (!take(bytes.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasOffset() {
        return parts[parts.length - 1] instanceof FormatPart.Digits digits && digits.field() == FormatField.OFFSET;
    }

    private static boolean isSeparator(int letter) {
        return letter >= ' ' && letter < 0x7F && !Character.isLetterOrDigit(letter);
    }

    private boolean readNumber(FormatField field) {
        skipSpace();
        int start = at;
        int value = digits(field.digits);
        return at > start
                && keep(field, field.isFraction() ? value * (int) Type.powerOfTen(field.digits - (at - start)) : value);
    }

    private boolean readOffset() {
        if (take('Z')) {
            return keep(FormatField.OFFSET, 0);
        }
        int sign = take('-') ? -1 : take('+') ? 1 : 0;
        int start = at;
        int hours = digits(2);
        boolean hasHours = at > start;
        boolean hasColon = take(':');
        int minutesStart = at;
        int minutes = digits(2);
        return sign != 0
                && hasHours
                && (at == minutesStart + 2 || (at == minutesStart && !hasColon))
                && minutes < 60
                && keep(FormatField.OFFSET, sign * (60 * hours + minutes));
    }

    private boolean readWord(FormatPart.Words part) {
        skipSpace();
        for (int i = 0; i < part.words().size(); i++) {
            String word = part.words().get(i);
            int same = 0;
            while (same < word.length()
                    && word.charAt(same) != ' '
                    && at + same < end
                    && (text[at + same] | 0x20) == (word.charAt(same) | 0x20)) {
                same++;
            }
            if (same == word.length() || word.charAt(same) == ' ') {
                at += same;
                return keep(part.field(), i + 1);
            }
        }
        return false;
    }

    private int digits(int most) {
        int value = 0;
        for (int i = 0; i < most && at < end && text[at] >= '0' && text[at] <= '9'; i++) {
            value = 10 * value + text[at++] - '0';
        }
        return value;
    }

    private boolean take(char letter) {
        boolean found = at < end && text[at] == (byte) letter;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (at < end && text[at] == ' ') {
            at++;
        }
    }

    /** A field that is given twice must agree with itself. */
    private boolean keep(FormatField field, int value) {
        boolean isValid = value >= field.min && value <= field.max && get(field, value) == value;
        values[slot(field)] = value;
        return isValid;
    }

    private int get(FormatField field, int otherwise) {
        return values[slot(field)] == ABSENT ? otherwise : values[slot(field)];
    }

    private long assemble() {
        int shortYear = get(FormatField.SHORT_YEAR, ABSENT);
        int year = get(
                FormatField.YEAR,
                shortYear == ABSENT
                        ? (isTemplate ? 1 : 1900)
                        : shortYear + (shortYear < (isTemplate ? 70 : 69) ? 2000 : 1900));
        long byNumber = Dates.day(year, 1, 1) + get(FormatField.DAY_OF_YEAR, 1) - 1;
        int month = get(FormatField.MONTH, Dates.month(byNumber));
        int dayOfMonth = get(FormatField.DAY, Dates.dayOfMonth(byNumber));
        long day = Dates.day(year, month, dayOfMonth);
        int half = get(FormatField.HALF_OF_DAY, ABSENT);
        int hour = get(FormatField.HOUR, get(FormatField.HOUR_OF_12, 0) % 12);
        if (dayOfMonth > Dates.daysInMonth(year, month)
                || (get(FormatField.DAY_OF_YEAR, ABSENT) != ABSENT && day != byNumber)
                || (half == 1 && hour >= 12)) {
            return INVALID;
        }
        long minutes =
                60L * (half == 2 ? hour % 12 + 12 : hour) + get(FormatField.MINUTE, 0) - get(FormatField.OFFSET, 0);
        long micros = day * Dates.MICROS_PER_DAY
                + (60 * minutes + get(FormatField.SECOND, 0)) * Dates.MICROS_PER_SECOND
                + 1_000L * get(FormatField.MILLISECOND, 0)
                + get(FormatField.MICROSECOND, 0)
                + (get(FormatField.NANOSECOND, 0) + 500) / 1_000;
        return TIMES.contains(micros) ? micros : INVALID;
    }

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box each value.
    private static int slot(FormatField field) {
        return field.ordinal();
    }
}
