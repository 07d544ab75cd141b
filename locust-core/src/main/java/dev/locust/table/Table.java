package dev.locust.table;

import java.util.List;

/** A table as one snapshot sees it. */
public record Table(String name, List<ColumnDefinition> columns) {}
