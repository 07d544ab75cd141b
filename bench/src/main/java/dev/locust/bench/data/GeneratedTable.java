package dev.locust.bench.data;

import java.util.List;

/** The rows of one table, which are the same every time. */
public interface GeneratedTable {
    /** Tells these rows from others, at the start of file names. */
    String fileStem();

    String table();

    List<DataColumn> columns();

    void writeTo(RowSink sink);

    /** Changes when the generator does, which makes saved copies stale. */
    default String fingerprint() {
        return Fingerprint.of(this);
    }
}
