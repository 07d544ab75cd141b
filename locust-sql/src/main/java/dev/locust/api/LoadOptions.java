package dev.locust.api;

import dev.locust.format.csv.Header;
import java.util.List;

/** How {@link Session#load} reads its files. Immutable. */
public final class LoadOptions {
    private static final LoadOptions DEFAULTS = new LoadOptions(Header.LIKELY, List.of());

    private final Header header;
    private final List<LoadColumn> columns;

    private LoadOptions(Header header, List<LoadColumn> columns) {
        this.header = header;
        this.columns = columns;
    }

    /** The first line of each file names the columns, unless it is plainly a row. Types are inferred from all rows. */
    public static LoadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Says whether each file starts with a header line. With neither a header nor {@link #withColumns columns}, the
     * fields go to an existing table's columns in order, or are named {@code column1}, {@code column2} and so on.
     */
    public LoadOptions withHeader(boolean hasHeader) {
        return new LoadOptions(hasHeader ? Header.PRESENT : Header.ABSENT, columns);
    }

    /** Fixes the names and types of all fields, in file order. A header line, if there is one, is skipped. */
    public LoadOptions withColumns(List<LoadColumn> fileColumns) {
        return new LoadOptions(header, List.copyOf(fileColumns));
    }

    Header header() {
        return header;
    }

    List<LoadColumn> columns() {
        return columns;
    }
}
