/**
 * Files, as bytes. Each format has a sub-package that turns them into batches.
 *
 * <p>{@link dev.locust.format.InputFile} hides compression and pipes, so that any input can be read more than once.
 */
@NullMarked
package dev.locust.format;

import org.jspecify.annotations.NullMarked;
