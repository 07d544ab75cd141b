/**
 * Works out from the start of a CSV file how it is written. Start with {@link dev.locust.format.csv.layout.Examiner}.
 *
 * <pre>
 * CodePages ──► Preamble ──► DialectGuess ──► Sample ──► Titles ──► FirstRow ──► CsvLayout
 * </pre>
 *
 * <p>An option always wins over a guess. Where a guess leaves out a line or might be wrong, there is a note for the user.
 */
@NullMarked
package dev.locust.format.csv.layout;

import org.jspecify.annotations.NullMarked;
