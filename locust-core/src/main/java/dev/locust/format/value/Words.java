package dev.locust.format.value;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** A few short words to look for in fields. */
final class Words {
    private final byte[][] words;
    private final boolean ignoresCase;

    private Words(List<String> words, boolean ignoresCase) {
        this.words = words.stream()
                .map(word -> word.getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        this.ignoresCase = ignoresCase;
    }

    static Words exactly(List<String> words) {
        return new Words(words, false);
    }

    /** Ignores the case of ASCII letters. */
    static Words inAnyCase(List<String> words) {
        return new Words(words, true);
    }

    boolean isEmpty() {
        return words.length == 0;
    }

    boolean contains(byte[] bytes, int start, int end) {
        return indexOf(bytes, start, end) >= 0;
    }

    int indexOf(byte[] bytes, int start, int end) {
        for (int i = 0; i < words.length; i++) {
            if (words[i].length == end - start && matches(words[i], bytes, start)) {
                return i;
            }
        }
        return -1;
    }

    private boolean matches(byte[] word, byte[] bytes, int start) {
        for (int i = 0; i < word.length; i++) {
            if (word[i] != bytes[start + i] && !(ignoresCase && lower(word[i]) == lower(bytes[start + i]))) {
                return false;
            }
        }
        return true;
    }

    private static int lower(byte letter) {
        return letter >= 'A' && letter <= 'Z' ? letter | 0x20 : letter;
    }
}
