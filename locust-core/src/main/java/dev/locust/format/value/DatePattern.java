package dev.locust.format.value;

import dev.locust.format.NamedOptions;
import dev.locust.type.Dates;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Reads dates and times by a format in the manner of C's {@code strptime}. */
final class DatePattern {
    private static final String DIRECTIVES = "YymbBhdejaAHIMSfgnpzZ%";

    private final DateCursor text = new DateCursor();
    private final DateParts parts;
    private int halfOfDay;
    private int dayOfYear;

    DatePattern(DateParts parts) {
        this.parts = parts;
    }

    /** An option's format, without shorthands and with each byte of its UTF-8 as a character. */
    static String checked(NamedOptions named, String option) {
        byte[] given = Objects.requireNonNull(named.text(option)).strip().getBytes(StandardCharsets.UTF_8);
        String format = new String(given, StandardCharsets.ISO_8859_1)
                .replace("%-", "%")
                .replace("%:z", "%z")
                .replace("%F", "%Y-%m-%d")
                .replace("%T", "%H:%M:%S");
        StringBuilder used = new StringBuilder();
        for (int at = format.indexOf('%'); at >= 0; at = format.indexOf('%', at + 2)) {
            if (at + 1 == format.length() || DIRECTIVES.indexOf(format.charAt(at + 1)) < 0) {
                throw named.invalid(option, "a format with only %" + String.join(" %", DIRECTIVES.split("")));
            }
            used.append(format.charAt(at + 1));
        }
        if (used.indexOf("Y") < 0 && used.indexOf("y") < 0) {
            throw named.invalid(option, "a format with a year, such as '%d/%m/%Y'");
        }
        if (used.indexOf("I") >= 0 && used.indexOf("p") < 0) {
            throw named.invalid(option, "a format that has %p if it has %I");
        }
        return format;
    }

    /** A format of only a date may be followed by any usual time of day. */
    boolean scan(String format, byte[] bytes, int start, int end) {
        text.start(bytes, start, end);
        parts.clear();
        halfOfDay = -1;
        dayOfYear = 0;
        for (int at = 0; at < format.length(); at++) {
            char next = format.charAt(at);
            if (next == ' ') {
                text.skipSpaces();
            } else if (!(next == '%' ? scanDirective(format.charAt(++at)) : text.skip(next))) {
                return false;
            }
        }
        if (halfOfDay >= 0) {
            parts.setHalfOfDay(halfOfDay);
        }
        if (dayOfYear > 0) {
            long day = Dates.day(parts.year, 1, 1) + dayOfYear - 1;
            parts.month = Dates.year(day) == parts.year ? Dates.month(day) : -1;
            parts.day = Dates.dayOfMonth(day);
        }
        return DateScanner.scanRest(text, parts);
    }

    private boolean scanDirective(char directive) {
        parts.hasTime |= "HIMSfgnpzZ".indexOf(directive) >= 0;
        // Digits that run on into the next number must fill their width, or 2021111 would be a date.
        int least = text.followsDigit() ? 2 : 1;
        switch (directive) {
            case 'Y' -> parts.year = text.number(4, 4);
            case 'y' -> parts.year = DateParts.fullYear(text.number(2, 2));
            case 'm' -> parts.month = text.number(least, 2);
            case 'b', 'B', 'h' -> parts.month = text.monthName();
            case 'd', 'e' -> parts.day = text.number(least, 2);
            case 'H', 'I' -> parts.hour = text.number(least, 2);
            case 'M' -> parts.minute = text.number(least, 2);
            case 'S' -> parts.second = text.number(least, 2);
            case 'f', 'g', 'n' -> parts.nanos = text.nanos();
            case 'j' -> {
                dayOfYear = text.number(least == 1 ? 1 : 3, 3);
                return dayOfYear > 0;
            }
            case 'p' -> {
                halfOfDay = text.halfOfDay();
                return halfOfDay >= 0;
            }
            case 'z', 'Z' -> {
                parts.offsetMinutes = text.offset();
                return parts.offsetMinutes != DateCursor.NO_OFFSET;
            }
            case 'a', 'A' -> {
                return text.skipWeekday();
            }
            default -> {
                return text.skip('%');
            }
        }
        return true;
    }

    /** The format of a value that {@link DateScanner} reads. */
    static String describe(String example, Convention order) {
        String format = example.replaceAll("(?i)\\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*day\\b", "%A")
                .replaceAll("(?i)\\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*", "%a")
                .replaceAll("(?i)(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]+", "%B")
                .replaceAll("(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", "%b")
                .replaceFirst("(?i)[ap]\\.?m\\.?", "%p")
                .replaceFirst("(?<!\\d)\\d\\d?:\\d\\d", "%H:%M")
                .replaceFirst("%M:\\d\\d", "%M:%S")
                .replaceFirst("%S([.,])\\d+", "%S$1%f")
                .replaceFirst("(?i)(%M.*?)((z|utc|gmt)?[+-][\\d:]+|z|utc|gmt)", "$1%z")
                .replaceFirst("\\d{4}", "%Y");
        boolean startsWithYear = format.startsWith("%Y") || (order == Convention.YEAR_FIRST && !format.contains("%Y"));
        List<String> numbers = startsWithYear
                ? List.of("%y", "%m", "%d")
                : order == Convention.MONTH_FIRST ? List.of("%m", "%d", "%y") : List.of("%d", "%m", "%y");
        boolean hasMonthName = format.contains("%b") || format.contains("%B");
        for (String number : numbers) {
            if (!(number.equals("%m") && hasMonthName) && !(number.equals("%y") && format.contains("%Y"))) {
                format = format.replaceFirst("\\d+", number);
            }
        }
        return format.contains("%p") ? format.replace("%H", "%I") : format;
    }
}
