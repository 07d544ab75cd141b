/**
 * Turns a plan fragment and an input layout into operators. It runs once per slice of a partition, in microseconds, so
 * every decision can rest on that partition's own encodings, dictionaries and ranges.
 *
 * <pre>
 * Fragment + Layout ──► expression ──► sink ──► Program
 *                          ▲
 *                        range
 * </pre>
 *
 * <p>No shortcut may raise an error for a row that the query excludes. Start with {@link dev.locust.compile.Fragment}.
 */
@NullMarked
package dev.locust.compile;

import org.jspecify.annotations.NullMarked;
