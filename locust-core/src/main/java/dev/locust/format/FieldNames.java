package dev.locust.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a header into names that are trimmed, not empty, and distinct even when case is ignored. */
public final class FieldNames {
    private FieldNames() {}

    /** A name that the header really has is never given to another field: {@code p, p, p_1} gives {@code p_2}. */
    public static List<String> of(List<String> header) {
        List<String> written = header.stream().map(FieldNames::trim).toList();
        Set<String> reserved =
                new HashSet<>(written.stream().map(FieldNames::key).toList());
        Set<String> used = new HashSet<>();
        Map<String, Integer> lastSuffixes = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String name : written) {
            if (name.isEmpty() || !used.add(key(name))) {
                String stem = name.isEmpty() ? "column" + (names.size() + 1) : name;
                String free = stem;
                while (!reserved.add(key(free))) {
                    free = stem + "_" + lastSuffixes.merge(key(stem), 1, Integer::sum);
                }
                names.add(free);
            } else {
                names.add(name);
            }
        }
        return List.copyOf(names);
    }

    /** Equal for names that {@link String#equalsIgnoreCase} takes for the same, as tables do. */
    public static String key(String name) {
        StringBuilder folded = new StringBuilder();
        name.codePoints().forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
        return folded.toString();
    }

    /** Spreadsheets also pad with no-break spaces, which Java does not count as white space. */
    private static String trim(String name) {
        int from = 0;
        int to = name.length();
        while (from < to && isPadding(name.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(name.charAt(to - 1))) {
            to--;
        }
        return name.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
    }
}
