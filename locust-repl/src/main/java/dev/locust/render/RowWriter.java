package dev.locust.render;

import dev.locust.api.Result;

/** Writes the rows of one result in one format. */
public interface RowWriter {
    /** Writes the row at which the result stands. */
    void write(Result row);

    /** Holds back none of the rows so far, since it may be long until the next. */
    default void pause() {}

    /** Called after the last row, unless the query failed. */
    void finish();
}
