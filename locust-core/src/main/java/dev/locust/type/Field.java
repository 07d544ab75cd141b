package dev.locust.type;

/** A named, typed column of rows in flight. */
public record Field(String name, Type type) {}
