/**
 * Scalar and aggregate functions, and the registry that finds them by name and feeds completion and the docs.
 *
 * <p>Functions work on whole plain vectors. The engine deals with NULL arguments, dictionaries and constants, so a
 * function is one loop. Start with {@link dev.locust.function.ScalarFunction}.
 */
@NullMarked
package dev.locust.function;

import org.jspecify.annotations.NullMarked;
