package dev.locust.format.value;

import java.util.List;

/**
 * Recognises the usual spellings of dates and times. Only the order of day and month needs a {@link Convention}; under
 * the neutral one they must be equal, or be written with points, which puts the day first.
 */
final class DateScanner {
    private static final Words ORDINALS = Words.inAnyCase(List.of("st", "nd", "rd", "th"));
    private static final Words BEFORE_TIME = Words.inAnyCase(List.of("t", "at"));

    private final DateCursor text = new DateCursor();
    private final DateParts parts;

    DateScanner(DateParts parts) {
        this.parts = parts;
    }

    boolean scan(Spelling.Calendar spelling, byte[] bytes, int start, int end) {
        boolean isBracketed = end - start > 2 && bytes[start] == '[' && bytes[end - 1] == ']';
        text.start(bytes, isBracketed ? start + 1 : start, isBracketed ? end - 1 : end);
        parts.clear();
        if (text.skipWeekday()) {
            text.skip(',');
            text.skipSpaces();
        }
        parts.month = text.monthName();
        return (parts.month > 0 ? scanAfterMonth(spelling) : scanFromNumber(spelling)) && scanRest(text, parts);
    }

    /** Whatever follows a date: nothing, or a time of day. */
    static boolean scanRest(DateCursor text, DateParts parts) {
        if (!text.isAtEnd()) {
            int endOfDate = text.position();
            if (!text.skip(':')) {
                text.skip(',');
                text.skipSpaces();
                text.word(BEFORE_TIME);
                text.skipSpaces();
            }
            if (parts.hasTime || text.position() == endOfDate || !scanTime(text, parts)) {
                return false;
            }
        }
        return text.isAtEnd() && parts.finish();
    }

    private static boolean scanTime(DateCursor text, DateParts parts) {
        parts.hasTime = true;
        parts.hour = text.number(1, 2);
        boolean hasMinutes = text.skip(':');
        parts.minute = hasMinutes ? text.number(2, 2) : 0;
        if (hasMinutes && text.skip(':')) {
            parts.second = text.number(2, 2);
            parts.nanos = text.skip('.') || text.skip(',') ? text.nanos() : 0;
        }
        text.skipSpaces();
        int half = text.halfOfDay();
        if (half >= 0) {
            parts.setHalfOfDay(half);
            text.skipSpaces();
        }
        int offset = text.offset();
        parts.offsetMinutes = offset == DateCursor.NO_OFFSET ? 0 : offset;
        return hasMinutes || half >= 0;
    }

    /** {@code Mar 4, 2021}, and {@code Mar 4 05:06:07 UTC 2021} as C and Java write it. */
    private boolean scanAfterMonth(Spelling.Calendar spelling) {
        skipSeparator();
        parts.day = text.number(1, 2);
        text.word(ORDINALS);
        if (!skipSeparator()) {
            return false;
        }
        int afterDay = text.position();
        boolean timeIsNext = text.number(1, 2) >= 0 && text.peek() == ':';
        text.moveTo(afterDay);
        if (timeIsNext && scanTime(text, parts)) {
            text.skipSpaces();
        }
        parts.year = year(text.number(2, 4), text.digitCount(), spelling);
        return true;
    }

    private boolean scanFromNumber(Spelling.Calendar spelling) {
        int first = text.number(1, 4);
        int firstDigits = text.digitCount();
        text.word(ORDINALS);
        char separator = text.peek();
        skipSeparator();
        parts.month = text.monthName();
        boolean isNamed = parts.month > 0;
        int second = isNamed ? parts.month : text.number(1, 2);
        int secondDigits = text.digitCount();
        boolean isSeparated = isNamed || (text.peek() == separator && "/-.".indexOf(separator) >= 0);
        skipSeparator();
        int third = text.number(1, 4);
        int thirdDigits = text.digitCount();
        if ((first | second | third) < 0 || !isSeparated) {
            return false;
        }
        Convention order = spelling.convention();
        if (firstDigits > 2 || (order == Convention.YEAR_FIRST && thirdDigits <= 2)) {
            parts.year = year(first, firstDigits, spelling);
            parts.month = second;
            parts.day = third;
            // 2021.3.4 is a version.
            return thirdDigits <= 2 && (isNamed || separator != '.' || secondDigits + thirdDigits == 4);
        }
        boolean isMonthFirst = !isNamed && order == Convention.MONTH_FIRST;
        parts.year = year(third, thirdDigits, spelling);
        parts.month = isMonthFirst ? first : second;
        parts.day = isMonthFirst ? second : first;
        return isNamed
                || switch (order) {
                    case NEUTRAL -> separator == '.' || (first == second && thirdDigits == 4);
                    case DAY_FIRST, MONTH_FIRST -> true;
                    case YEAR_FIRST, DECIMAL_POINT, DECIMAL_COMMA -> false;
                };
    }

    private boolean skipSeparator() {
        if (text.skip('-') || text.skip('/')) {
            return true;
        }
        boolean hasPoint = text.skip('.');
        boolean hasComma = text.skip(',');
        return text.skipSpaces() || hasPoint || hasComma;
    }

    private static int year(int number, int digits, Spelling.Calendar spelling) {
        return digits == 4 ? number : digits == 2 && spelling.allowsShortYears() ? DateParts.fullYear(number) : -1;
    }
}
