/**
 * Writes CSV and JSON. Start at {@link dev.locust.format.text.TextWriter}, which hands chunks of rows to the workers
 * and writes their text in order. {@link dev.locust.format.text.CsvWriter} and {@link
 * dev.locust.format.text.JsonWriter} say what that text is.
 *
 * <p>Values go from vectors to bytes with no allocation per row, and a few chunks are held at a time.
 */
@NullMarked
package dev.locust.format.text;

import org.jspecify.annotations.NullMarked;
