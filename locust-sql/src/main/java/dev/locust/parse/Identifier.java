package dev.locust.parse;

import dev.locust.error.Position;

/** A name as it was spelled, without its quotes. */
public record Identifier(String text, boolean quoted, Position position) {}
