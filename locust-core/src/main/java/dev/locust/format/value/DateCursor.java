package dev.locust.format.value;

import dev.locust.type.Type;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A place in the text of a date, and the pieces that can be read there. A number that is missing is -1. */
final class DateCursor {
    static final int NO_OFFSET = Integer.MIN_VALUE;

    private static final int FRACTION_DIGITS = 9;
    private static final Words MONTHS = names(Month.values(), "sept");
    private static final Words WEEKDAYS = names(DayOfWeek.values(), "tues", "thur", "thurs");
    private static final Words UTC = Words.inAnyCase(List.of("z", "utc", "gmt", "ut"));

    private byte[] bytes = new byte[0];
    private int start;
    private int at;
    private int end;
    private int digitCount;

    /** In full, then in three letters, then the others. */
    private static Words names(Enum<?>[] values, String... others) {
        List<String> names = new ArrayList<>();
        Arrays.stream(values).forEach(value -> names.add(value.name()));
        Arrays.stream(values).forEach(value -> names.add(value.name().substring(0, 3)));
        names.addAll(List.of(others));
        return Words.inAnyCase(names);
    }

    void start(byte[] text, int from, int to) {
        bytes = text;
        start = from;
        at = from;
        end = to;
    }

    int position() {
        return at;
    }

    void moveTo(int position) {
        at = position;
    }

    boolean isAtEnd() {
        return at == end;
    }

    /** The next byte, or 0 at the end. */
    char peek() {
        return at < end ? (char) (bytes[at] & 0xFF) : 0;
    }

    boolean skip(char expected) {
        boolean isThere = at < end && peek() == expected;
        at += isThere ? 1 : 0;
        return isThere;
    }

    boolean skipSpaces() {
        int first = at;
        for (int width; (width = NumberText.spaceLength(bytes, at, end)) > 0; ) {
            at += width;
        }
        return at > first;
    }

    int number(int minDigits, int maxDigits) {
        int first = at;
        int value = 0;
        while (at < end && at - first < maxDigits && NumberText.isDigit(bytes[at])) {
            value = value * 10 + bytes[at++] - '0';
        }
        digitCount = at - first;
        return digitCount >= minDigits ? value : -1;
    }

    boolean followsDigit() {
        return at > start && NumberText.isDigit(bytes[at - 1]);
    }

    /** Of the last number. */
    int digitCount() {
        return digitCount;
    }

    /** The digits of a fraction of a second. */
    int nanos() {
        int digits = number(1, FRACTION_DIGITS);
        return digits < 0 ? -1 : digits * (int) Type.powerOfTen(FRACTION_DIGITS - digitCount);
    }

    /** Reads the letters that follow if they are one of the words, and says which. */
    int word(Words words) {
        int last = at;
        while (last < end && (bytes[last] | 0x20) >= 'a' && (bytes[last] | 0x20) <= 'z') {
            last++;
        }
        int index = last == at ? -1 : words.indexOf(bytes, at, last);
        at = index < 0 ? at : last;
        return index;
    }

    int monthName() {
        int index = word(MONTHS);
        return index < 0 ? -1 : index == 24 ? Month.SEPTEMBER.getValue() : index % 12 + 1;
    }

    boolean skipWeekday() {
        return word(WEEKDAYS) >= 0;
    }

    /** 0 for AM and 12 for PM, with or without points. */
    int halfOfDay() {
        int first = at;
        int half = skip('A') || skip('a') ? 0 : skip('P') || skip('p') ? 12 : -1;
        boolean hasPoints = skip('.');
        if (half < 0 || !(skip('M') || skip('m')) || (hasPoints && !skip('.'))) {
            at = first;
            return -1;
        }
        return half;
    }

    /** Minutes east of Greenwich, from {@code Z}, {@code UTC}, {@code +02}, {@code GMT+0200} and the like. */
    int offset() {
        int first = at;
        boolean isNamed = word(UTC) >= 0;
        int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
        if (sign == 0) {
            return isNamed ? 0 : NO_OFFSET;
        }
        int hours = number(1, 2);
        int minutes = skip(':') || NumberText.isDigit((byte) peek()) ? number(2, 2) : 0;
        if (hours < 0 || minutes < 0 || minutes >= 60) {
            at = first;
            return NO_OFFSET;
        }
        int last = at;
        // Go writes "+0000 UTC".
        if (!(hours == 0 && minutes == 0 && skipSpaces() && word(UTC) >= 0)) {
            at = last;
        }
        return sign * (hours * 60 + minutes);
    }
}
