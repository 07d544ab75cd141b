package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.function.regex.RegexMatcher;
import dev.locust.function.regex.RegexOptions;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The matcher for each row's pattern, for one thread. It compiles only when the pattern changes. */
final class Patterns {
    private static final int MAX_KEPT = 16;

    private final RegexOptions options;
    private final List<byte[]> texts = new ArrayList<>();
    private final List<RegexMatcher> matchers = new ArrayList<>();

    Patterns(RegexOptions options) {
        this.options = options;
    }

    RegexMatcher at(TextVector patterns, int row) {
        for (int i = 0; i < texts.size(); i++) {
            if (patterns.equalsAt(row, texts.get(i), 0, texts.get(i).length)) {
                return matchers.get(i);
            }
        }
        if (texts.size() == MAX_KEPT) {
            texts.removeFirst();
            matchers.removeFirst();
        }
        byte[] text = Arrays.copyOfRange(patterns.bytes(), patterns.starts()[row], patterns.end(row));
        matchers.add(new RegexMatcher(new String(text, StandardCharsets.UTF_8), options));
        texts.add(text);
        return matchers.getLast();
    }
}
