package dev.locust.plan;

/** A column of the input to sort by. {@code nullsFirst} is about the output, whatever the direction. */
public record SortKey(int column, boolean descending, boolean nullsFirst) {}
