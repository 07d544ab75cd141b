package dev.locust.format.csv;

import dev.locust.format.FileColumn;
import java.util.List;

/**
 * How to read CSV files. Fields go to columns by name, ignoring case; a column that a file lacks is NULL there.
 *
 * @param fieldNames the fields' names in file order, or empty to take them from each file's header
 * @param columns the columns to produce, or empty to make one per field name and infer its type
 * @param chunkBytes about how much a worker parses at a time
 */
public record CsvOptions(Header header, List<String> fieldNames, List<FileColumn> columns, int chunkBytes) {
    /** A chunk and its vectors stay in the second-level cache, and a query's turn on the worker comes soon. */
    private static final int DEFAULT_CHUNK_BYTES = 256 << 10;

    public CsvOptions(Header header, List<String> fieldNames, List<FileColumn> columns) {
        this(header, fieldNames, columns, DEFAULT_CHUNK_BYTES);
    }

    boolean infersTypes() {
        return columns.isEmpty();
    }
}
