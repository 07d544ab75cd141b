package dev.locust.bench.data;

/** A table that a workload queries on its own, with a chosen number of rows. */
public interface Dataset extends GeneratedTable {
    /** Tells this dataset from others. */
    String name();

    long rowCount();

    @Override
    default String fileStem() {
        return name() + "." + rowCount();
    }
}
