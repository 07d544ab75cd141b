package dev.locust.format.csv;

import dev.locust.error.LocustException;
import dev.locust.format.Reject;

/**
 * A row that cannot be read.
 *
 * @param offset where it starts, counted from the file's first row
 * @param fillsSpareField whether its fault is a value in a field that was taken for a trailing delimiter
 */
record BadRow(long offset, Reject reject, LocustException error, boolean isPastLimit, boolean fillsSpareField) {}
