package dev.locust.format.parquet;

import dev.locust.type.Type;

/**
 * What a column's raw values stand for.
 *
 * @param step from the raw vector of {@link PageValues}
 * @param order how the bounds in the column's statistics relate to the type's order
 */
record Meaning(Type type, Step step, Order order) {
    enum Order {
        /** Even the bounds of early writers, who compared everything as signed, hold. */
        SIGNED,
        /** Only bounds in the order that the format defines for the type hold. */
        DEFINED,
        NONE
    }
}
