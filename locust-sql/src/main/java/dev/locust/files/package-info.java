/**
 * What statements do with files: find them, choose their format, open them as tables, load them and write them.
 *
 * <p>A file's types are a guess until it has been read, so a statement may have to start again; {@link
 * dev.locust.files.OpenFiles} decides that for queries, and {@link dev.locust.files.Loader} for loads. Every path
 * passes through the session's {@link dev.locust.format.FileAccess}.
 */
@NullMarked
package dev.locust.files;

import org.jspecify.annotations.NullMarked;
