package dev.locust.operator.hash;

import dev.locust.type.Range;
import dev.locust.type.Type;

/** A column of a key, and the range that all its values lie in. */
public record KeyColumn(Type type, Range range) {
    public static KeyColumn of(Type type) {
        return new KeyColumn(type, type.range());
    }
}
