package dev.locust.operator.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a build side.
 *
 * @param vectors plain, or codes where the column has a dictionary
 */
public record Chunk(Vector[] vectors, Dictionary.@Nullable Listed[] dictionaries, int rowCount) {}
