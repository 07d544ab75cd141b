/**
 * Reads CSV files into batches, on all workers. Start with {@link dev.locust.format.csv.CsvScanner}.
 *
 * <pre>
 * caller:  ChunkReader ──► chunks of whole records                    batches, in file order ──► consumer
 * workers:                 └─► Tokenizer ──► field offsets ──► ColumnReader ──┘
 * </pre>
 *
 * <p>Neither rows, types nor errors depend on where the chunks are cut. No value is changed to fit a type: an inferred
 * type widens, and a declared one gives an error.
 */
@NullMarked
package dev.locust.format.csv;

import org.jspecify.annotations.NullMarked;
