package dev.locust.format.json;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;

/** What a JSON file may hold, and the refusal of what goes beyond it. */
final class Limits {
    static final int NESTING = 100;
    static final int COLUMNS = 10_000;
    static final int NAME_LENGTH = 10_000;
    static final int FIELD_BYTES = 64 << 20;
    static final int ROW_BYTES = 2 * FIELD_BYTES;

    private Limits() {}

    static LocustException nesting() {
        return exceeded("objects and arrays are nested deeper than the limit of " + NESTING + " levels");
    }

    static LocustException columns() {
        return new LocustException(ErrorCode.TOO_MANY_COLUMNS, "there are more fields than the limit of 10,000 columns")
                .withHint("If keys are data, such as ids, keep their objects as JSON text: try max_depth => 1.");
    }

    static LocustException name() {
        return exceeded("a field's name is longer than the limit of 10,000 characters");
    }

    static LocustException field() {
        return exceeded("a field is longer than the limit of 64 MiB");
    }

    static LocustException row() {
        return exceeded("a row is longer than the limit of 128 MiB, of which one field may take 64 MiB")
                .withHint("A row is one top-level object, or one element of a top-level array.");
    }

    private static LocustException exceeded(String message) {
        return new LocustException(ErrorCode.LIMIT_EXCEEDED, message);
    }
}
