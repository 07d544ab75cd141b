package dev.locust.api;

import org.jspecify.annotations.Nullable;

/**
 * A parameter that has a type whatever its place in the statement, given as the text that a cast reads.
 *
 * @param text null for a NULL of that type
 */
public record TypedText(SqlType type, @Nullable String text) {}
