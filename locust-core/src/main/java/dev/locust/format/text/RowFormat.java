package dev.locust.format.text;

import dev.locust.batch.Batch;

/** What a file's text is. Many workers use one format at once. */
interface RowFormat {
    void writeOpening(TextBuffer out);

    /** Writes the rows, which come after so many others. */
    void writeRows(Batch rows, long rowsBefore, TextBuffer out);

    default void writeClosing(long rowCount, TextBuffer out) {}
}
