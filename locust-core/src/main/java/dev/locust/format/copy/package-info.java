/**
 * The data of {@code COPY FROM STDIN} and {@code COPY TO STDOUT}: PostgreSQL's text and CSV formats, to the letter.
 * Unlike in a file, nothing is guessed. Start at {@link dev.locust.format.copy.CopyStyle}.
 */
@NullMarked
package dev.locust.format.copy;

import org.jspecify.annotations.NullMarked;
