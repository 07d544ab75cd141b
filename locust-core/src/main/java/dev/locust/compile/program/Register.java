package dev.locust.compile.program;

import dev.locust.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * How plans print a vector, a condition or a selection.
 *
 * @param label a word, or a {@link Literal} for a vector that holds a constant
 * @param type that of a plain vector's values
 */
public record Register(Object label, int number, @Nullable Type type) {
    private static final int MAX_LABEL_LENGTH = 24;

    @Override
    public String toString() {
        if (label instanceof String word) {
            String name = word.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
            return name.substring(0, Math.min(name.length(), MAX_LABEL_LENGTH)) + (number < 0 ? "" : "_" + number);
        }
        return label.toString();
    }
}
