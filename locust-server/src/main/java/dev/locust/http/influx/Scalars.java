package dev.locust.http.influx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.locust.error.LocustException;
import dev.locust.json.JsonBuffer;
import java.util.List;
import java.util.Locale;

/** Checks the values that have no quotes, and respells them as JSON. Each runs from a given place to the cursor. */
final class Scalars {
    private static final List<String> TRUE = List.of("t", "T", "true", "True", "TRUE");
    private static final List<String> FALSE = List.of("f", "F", "false", "False", "FALSE");
    private static final String MAX_SIGNED = Long.toString(Long.MAX_VALUE);
    private static final String MIN_SIGNED = Long.toUnsignedString(Long.MIN_VALUE);
    private static final String MAX_UNSIGNED = Long.toUnsignedString(-1);

    /** With no more digits than this before the point, and two in the exponent, a float cannot overflow. */
    private static final int SAFE_WHOLE_DIGITS = 200;

    private final Cursor text;
    private final byte[] bytes;

    Scalars(Cursor text) {
        this.text = text;
        this.bytes = text.bytes;
    }

    Kind writeField(int from, JsonBuffer json) {
        int to = text.position();
        if (from == to) {
            throw text.error("a field has no value");
        }
        if (bytes[from] > '9') {
            boolean isTrue = isAnyOf(TRUE, from, to);
            if (!isTrue && !isAnyOf(FALSE, from, to)) {
                throw notAValue(from);
            }
            json.raw(isTrue ? "true" : "false");
            return Kind.BOOLEAN;
        }
        byte suffix = bytes[to - 1];
        return suffix == 'i' || suffix == 'u'
                ? writeInteger(from, to - 1, suffix == 'u', json)
                : writeFloat(from, to, json);
    }

    private Kind writeInteger(int from, int to, boolean isUnsigned, JsonBuffer json) {
        boolean isNegative = bytes[from] == '-';
        int start = afterSign(from, to);
        if (start == to || afterDigits(start, to) != to) {
            throw notAValue(from);
        }
        start = afterZeros(start, to);
        if (isUnsigned
                ? isNegative || exceeds(MAX_UNSIGNED, start, to)
                : exceeds(isNegative ? MIN_SIGNED : MAX_SIGNED, start, to)) {
            throw text.error(text.quote(from) + " does not fit " + (isUnsigned ? "an unsigned" : "a signed")
                    + " integer of 64 bits");
        }
        json.raw(isNegative && bytes[start] != '0' ? "-" : "").raw(bytes, start, to);
        return isUnsigned && exceeds(MAX_SIGNED, start, to) ? Kind.HUGE_INTEGER : Kind.INTEGER;
    }

    /** JSON is stricter: it has no plus sign or leading zero, and needs digits on both sides of the point. */
    private Kind writeFloat(int from, int to, JsonBuffer json) {
        int whole = afterSign(from, to);
        int point = afterDigits(whole, to);
        int fraction = point < to && bytes[point] == '.' ? point + 1 : point;
        int exponent = afterDigits(fraction, to);
        boolean hasExponent = exponent < to && (bytes[exponent] == 'e' || bytes[exponent] == 'E');
        int power = hasExponent ? afterSign(exponent + 1, to) : exponent;
        if ((whole == point && fraction == exponent) || afterDigits(power, to) != to || (hasExponent && power == to)) {
            throw notAValue(from);
        }
        if ((to - power > 2 || point - whole > SAFE_WHOLE_DIGITS)
                && Double.isInfinite(Double.parseDouble(new String(bytes, from, to - from, ISO_8859_1)))) {
            throw text.error(text.quote(from) + " does not fit a float of 64 bits");
        }
        json.raw(bytes[from] == '-' ? "-" : "")
                .raw(whole == point ? "0" : "")
                .raw(bytes, afterZeros(whole, point), point);
        json.raw(fraction == exponent ? ".0" : ".").raw(bytes, fraction, to);
        return Kind.FLOAT;
    }

    long timestampNanos(int from, Precision precision) {
        int to = text.position();
        int start = afterSign(from, to);
        if (start == to || afterDigits(start, to) != to) {
            throw text.error("the timestamp " + text.quote(from) + " is not a whole number");
        }
        try {
            long count = 0;
            for (int at = start; at < to; at++) {
                count = Math.addExact(Math.multiplyExact(count, 10), bytes[at] - '0');
            }
            return Math.multiplyExact(bytes[from] == '-' ? -count : count, precision.nanos);
        } catch (ArithmeticException _) {
            throw text.error("the timestamp " + text.quote(from) + " is not within the years 1677 to 2262")
                    .withHint("It was read as " + precision.name().toLowerCase(Locale.ROOT)
                            + "; the parameter precision names the unit.");
        }
    }

    private int afterSign(int from, int to) {
        return from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
    }

    private int afterDigits(int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }

    /** Leaves the last digit. */
    private int afterZeros(int from, int to) {
        int at = from;
        while (at < to - 1 && bytes[at] == '0') {
            at++;
        }
        return at;
    }

    private boolean exceeds(String limit, int from, int to) {
        return compare(from, to, limit) > 0;
    }

    private boolean isAnyOf(List<String> words, int from, int to) {
        for (int word = 0; word < words.size(); word++) {
            if (compare(from, to, words.get(word)) == 0) {
                return true;
            }
        }
        return false;
    }

    /** By length first, which is the order of numbers without leading zeros. */
    private int compare(int from, int to, String ascii) {
        int difference = to - from - ascii.length();
        for (int at = from; at < to && difference == 0; at++) {
            difference = bytes[at] - ascii.charAt(at - from);
        }
        return difference;
    }

    private LocustException notAValue(int from) {
        return text.error(text.quote(from) + " is not a field's value")
                .withHint("A value is a float, an integer as in 1i or 1u, true, false, or a string in double quotes.");
    }
}
