package dev.locust.format.parquet;

import dev.locust.batch.Vector;
import dev.locust.error.LocustException;

/** Turns values of one kind into another, in bulk. It keeps no state, and never sees a NULL. */
interface Step {
    /** Writes the first {@code count} values to fresh rows from {@code at} on, or throws {@link BadValue}. */
    void apply(Vector in, int count, Vector out, int at);

    /** A value that the new type cannot hold. */
    final class BadValue extends RuntimeException {
        private final int index;
        private final LocustException reason;

        BadValue(int index, LocustException reason) {
            super(null, null, false, false);
            this.index = index;
            this.reason = reason;
        }

        int index() {
            return index;
        }

        LocustException reason() {
            return reason;
        }
    }
}
