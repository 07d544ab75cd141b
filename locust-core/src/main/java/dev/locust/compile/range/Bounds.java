package dev.locust.compile.range;

import dev.locust.type.Range;

/** What is known of an expression's values, and whether computing it can raise an error. */
public record Bounds(Range range, boolean canFail) {
    /** For a condition: false if it is surely true for no row, and raises no error. */
    public boolean mayBeTrue() {
        return canFail || range.contains(1);
    }
}
