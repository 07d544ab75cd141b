package dev.locust.bench.data;

import java.util.List;

/** The rows of one table. */
public interface Dataset {
    /** Tells this dataset from others, in file names. */
    String name();

    String table();

    List<DataColumn> columns();

    long rowCount();

    void writeTo(RowSink sink);
}
