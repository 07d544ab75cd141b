package dev.locust.render;

import dev.locust.api.Result;

/** Writes the rows of one result in one format. */
public interface RowWriter {
    /** Writes the row at which the result stands. */
    void write(Result row);

    /** Called after the last row, unless the query failed. */
    void finish();
}
