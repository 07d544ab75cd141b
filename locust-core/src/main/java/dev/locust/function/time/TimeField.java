package dev.locust.function.time;

import dev.locust.type.CalendarUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What can be extracted from a time. */
enum TimeField {
    MILLENNIUM,
    CENTURY,
    DECADE,
    YEAR,
    ISOYEAR,
    QUARTER,
    MONTH,
    WEEK,
    DAY,
    DOY,
    DOW,
    ISODOW,
    HOUR,
    MINUTE,
    SECOND,
    MILLISECOND,
    MICROSECOND,
    EPOCH,
    JULIAN;

    /** The field with this name, or with any name of its unit. */
    static @Nullable TimeField named(String word) {
        CalendarUnit unit = CalendarUnit.named(word);
        String name = unit == null ? word : unit.name();
        return Arrays.stream(values())
                .filter(field -> field.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    static String names() {
        return list(values());
    }

    /** Such as "year, month or day". */
    static String list(Enum<?>[] choices) {
        List<String> words = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        return String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.getLast();
    }

    boolean needsOnlyDate() {
        return compareTo(HOUR) < 0;
    }
}
