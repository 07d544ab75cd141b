/**
 * Parquet, in and out. Apache Parquet's Java library gives the metadata, the delta decoder and all the encoders; nothing
 * here needs Hadoop. Plain and dictionary pages are decoded here, straight into vectors, because the library's readers
 * hand out one value at a time.
 *
 * <p>Start at {@link dev.locust.format.parquet.ParquetTable}. A value goes from its page's encoding to a raw vector
 * ({@code PageValues}), then to the type that its annotation means ({@code Meanings}), and then, where that differs, to
 * the type of the table's column ({@code Conversions}). No size that a file states is believed before it is checked.
 */
@NullMarked
package dev.locust.format.parquet;

import org.jspecify.annotations.NullMarked;
