/**
 * Cuts UTF-8 text in a known {@link dev.locust.format.csv.token.Dialect} into records and fields.
 *
 * <pre>
 * in turn:      ChunkReader ──► Chunk: whole records, and the Separators outside quotes as bitmaps
 * on a worker:                  └─► Tokenizer: where each field ends
 * </pre>
 *
 * <p>The records do not depend on where chunks are cut, and their bytes are never changed.
 */
@NullMarked
package dev.locust.format.csv.token;

import org.jspecify.annotations.NullMarked;
