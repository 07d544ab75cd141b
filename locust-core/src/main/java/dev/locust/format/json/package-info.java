/**
 * Reads JSON Lines, concatenated objects and arrays of objects as a table. Start at {@link JsonTable}.
 *
 * <pre>
 * files ─► ChunkCutter ─► RowReader ─┬─► ChunkSurvey ─► Survey: names, types and bad rows
 *          (in turn)      (workers)  └─► ChunkColumns ─► JsonScan: vectors
 * </pre>
 *
 * <p>Jackson checks the syntax of all but the plainest rows. Values stay stretches of the chunk's bytes until a column
 * wants them. Where a row ends, good or bad, is decided by {@link RowBounds} alone, so no result depends on where chunks
 * are cut.
 */
@NullMarked
package dev.locust.format.json;

import org.jspecify.annotations.NullMarked;
