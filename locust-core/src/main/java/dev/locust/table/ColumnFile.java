package dev.locust.table;

import java.lang.foreign.MemorySegment;

/** The file that holds a partition's columns. */
public interface ColumnFile {
    /** No other file of the database has the same. */
    long number();

    /** The column's bytes, off-heap and verified. Throws if they are damaged. */
    MemorySegment read(StoredColumn column);

    /** Called once, when no snapshot has the partition any more. */
    void release();
}
