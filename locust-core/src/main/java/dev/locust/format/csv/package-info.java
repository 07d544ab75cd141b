/**
 * Reads CSV files as a table, on all workers. Start with {@link dev.locust.format.csv.CsvTable}.
 *
 * <pre>
 * open:    layout.Examiner ──► CsvFile, with evidence from a sample ──► CsvSchema
 * scan:    Cutter, in turn ──► Rows ──► ChunkParser ──► Batch
 * settle:  Cutter, in turn ──► Rows ──► evidence, bad rows ──► Survey, in file order
 * </pre>
 *
 * <p>Neither rows, types nor errors depend on where the chunks are cut. No value is changed to fit a type: an inferred
 * type widens, and a declared one gives an error.
 */
@NullMarked
package dev.locust.format.csv;

import org.jspecify.annotations.NullMarked;
