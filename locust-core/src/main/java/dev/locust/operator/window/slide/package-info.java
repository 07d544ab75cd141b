/** Aggregates over stretches of rows. Start at {@link dev.locust.operator.window.slide.SlidingAggregate}. */
@NullMarked
package dev.locust.operator.window.slide;

import org.jspecify.annotations.NullMarked;
