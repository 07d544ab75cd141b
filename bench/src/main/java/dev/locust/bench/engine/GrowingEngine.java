package dev.locust.bench.engine;

import dev.locust.bench.data.GeneratedTable;

/** A database whose tables start empty, and are filled between its queries. */
public interface GrowingEngine extends Engine {
    /** Creates the table with no rows. The feed must be closed before the engine. */
    Feed create(GeneratedTable table);
}
