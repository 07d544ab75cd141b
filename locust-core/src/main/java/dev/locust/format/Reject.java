package dev.locust.format;

import org.jspecify.annotations.Nullable;

/**
 * A row that was left out.
 *
 * @param line where the row starts, counted from 1
 * @param column the name of the field at fault, if there is one
 * @param text the row as it stands in the file
 */
public record Reject(String file, long line, @Nullable String column, String error, String text) {}
