package dev.locust.format;

import java.util.List;

/**
 * How to read some files.
 *
 * @param named those that only the format understands
 * @param fieldNames the fields' names in file order, in place of a header's; or empty
 * @param columns types for the fields of these names, ignoring case. A name that no file has is left out
 * @param tableNames when loading into a table that exists, its columns in order: the names of a file without a header
 * @param skipsBadRows whether a bad row is a {@link Reject} and not an error, whichever columns are read
 * @param chunkBytes about how much of a text file a worker parses at a time
 */
public record ReadOptions(
        NamedOptions named,
        List<String> fieldNames,
        List<FileColumn> columns,
        List<String> tableNames,
        boolean skipsBadRows,
        int chunkBytes) {
    /** A chunk and its vectors stay in the second-level cache, and a query's turn on the worker comes soon. */
    public static final int CHUNK_BYTES = 256 << 10;

    public static final ReadOptions DEFAULTS =
            new ReadOptions(NamedOptions.NONE, List.of(), List.of(), List.of(), false, CHUNK_BYTES);

    public ReadOptions forTable(List<FileColumn> newColumns, List<String> newTableNames) {
        return new ReadOptions(named, fieldNames, newColumns, newTableNames, skipsBadRows, chunkBytes);
    }

    public ReadOptions withFieldNames(List<String> names) {
        return new ReadOptions(named, names, columns, tableNames, skipsBadRows, chunkBytes);
    }
}
