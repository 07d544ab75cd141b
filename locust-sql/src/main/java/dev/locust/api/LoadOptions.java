package dev.locust.api;

import java.util.List;

/** How {@link Session#load} reads its files. Immutable. */
public final class LoadOptions {
    private static final LoadOptions DEFAULTS = new LoadOptions(true, List.of());

    private final boolean header;
    private final List<LoadColumn> columns;

    private LoadOptions(boolean header, List<LoadColumn> columns) {
        this.header = header;
        this.columns = columns;
    }

    /** The first line of each file names the columns, and their types are inferred from all rows. */
    public static LoadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Says whether each file starts with a header line. With neither a header nor {@link #withColumns columns}, the
     * fields go to an existing table's columns in order, or are named {@code column1}, {@code column2} and so on.
     */
    public LoadOptions withHeader(boolean hasHeader) {
        return new LoadOptions(hasHeader, columns);
    }

    /** Fixes the names and types of all fields, in file order. A header line, if there is one, is skipped. */
    public LoadOptions withColumns(List<LoadColumn> fileColumns) {
        return new LoadOptions(header, List.copyOf(fileColumns));
    }

    boolean hasHeader() {
        return header;
    }

    List<LoadColumn> columns() {
        return columns;
    }
}
