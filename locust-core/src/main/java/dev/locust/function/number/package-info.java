/** Functions and casts of numbers. BIGINT counts as a decimal of scale 0. Start with {@link dev.locust.function.number.NumberFunctions}. */
@NullMarked
package dev.locust.function.number;

import org.jspecify.annotations.NullMarked;
