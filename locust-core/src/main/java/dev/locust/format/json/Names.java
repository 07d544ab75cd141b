package dev.locust.format.json;

import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Column names, which match when case is ignored. */
final class Names {
    private Names() {}

    /** Equal for names that {@link String#equalsIgnoreCase} takes for the same, as tables do. */
    static String fold(String name) {
        StringBuilder folded = new StringBuilder(name.length());
        name.codePoints().forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
        return folded.toString();
    }

    /** Whether a name is that of an object around one of these: {@code a} and {@code a.b} are, for {@code a.b.c}. */
    static Predicate<String> parentsOf(Collection<String> foldedNames) {
        NavigableSet<String> sorted = new TreeSet<>(foldedNames);
        return name -> {
            String next = sorted.ceiling(name + ".");
            return next != null && next.startsWith(name + ".");
        };
    }
}
