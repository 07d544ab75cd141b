package dev.locust.function.time;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** A piece of a format for times. Text is held as its UTF-8 bytes, one to a char, which a loop can copy. */
sealed interface FormatPart {
    List<String> MONTHS = List.of(
            "January",
            "February",
            "March",
            "April",
            "May",
            "June",
            "July",
            "August",
            "September",
            "October",
            "November",
            "December");
    List<String> WEEKDAYS = List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");
    List<String> HALVES = List.of("AM", "PM");

    record Literal(String bytes) implements FormatPart {
        static Literal of(String text) {
            return new Literal(new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
        }
    }

    /** A number, filled on the left to its field's digits unless {@code fill} is 0. */
    record Digits(FormatField field, char fill) implements FormatPart {}

    /** A word for each value from 1 on. */
    record Words(FormatField field, List<String> words) implements FormatPart {}

    static List<String> shortened(List<String> words) {
        return words.stream().map(word -> word.substring(0, 3)).toList();
    }
}
