package dev.locust.shell;

import dev.locust.api.Session;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The words of SQL: keywords in upper case, functions in lower case. */
record Vocabulary(Set<String> keywords, Set<String> functions) {
    static Vocabulary of(Session session) {
        return new Vocabulary(
                session.keywords().stream()
                        .map(keyword -> keyword.toUpperCase(Locale.ROOT))
                        .collect(Collectors.toUnmodifiableSet()),
                session.functionNames());
    }

    boolean isKeyword(String word) {
        return keywords.contains(word.toUpperCase(Locale.ROOT));
    }

    boolean isFunction(String word) {
        return functions.contains(word.toLowerCase(Locale.ROOT));
    }
}
