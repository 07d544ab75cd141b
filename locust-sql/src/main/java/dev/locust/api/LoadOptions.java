package dev.locust.api;

import dev.locust.files.FileRequest;
import dev.locust.format.NamedOptions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** How {@link Session#load} reads its files. Immutable. */
public final class LoadOptions {
    private static final LoadOptions DEFAULTS = new LoadOptions(NamedOptions.NONE, List.of(), _ -> {});

    private final NamedOptions named;
    private final List<LoadColumn> columns;
    private final Consumer<String> warningListener;

    private LoadOptions(NamedOptions named, List<LoadColumn> columns, Consumer<String> warningListener) {
        this.named = named;
        this.columns = columns;
        this.warningListener = warningListener;
    }

    /** The format, its dialect and the types are all detected. */
    public static LoadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets any option of {@code read_csv}, {@code read_json} or {@code read_parquet}, such as {@code delimiter} or
     * {@code on_error}. Several values make a list.
     */
    public LoadOptions with(String name, String value, String... moreValues) {
        List<String> values =
                Stream.concat(Stream.of(value), Arrays.stream(moreValues)).toList();
        return new LoadOptions(named.with(name.toLowerCase(Locale.ROOT), values), columns, warningListener);
    }

    /**
     * Says whether each CSV file starts with a header line. With neither a header nor {@link #withColumns columns}, the
     * fields go to an existing table's columns in order, or are named {@code column1}, {@code column2} and so on.
     */
    public LoadOptions withHeader(boolean hasHeader) {
        return with("header", String.valueOf(hasHeader));
    }

    /**
     * Gives names, with or without types, as in {@code "id BIGINT, name TEXT"}. If the files have columns of all these
     * names, those get the types; otherwise the names stand for all fields, in file order.
     */
    public LoadOptions withSchema(String schema) {
        return with("schema", schema);
    }

    /** Fixes the names and types of all fields, in file order. A header line, if there is one, is skipped. */
    public LoadOptions withColumns(List<LoadColumn> fileColumns) {
        return new LoadOptions(named, List.copyOf(fileColumns), warningListener);
    }

    /** The listener hears, once a load has succeeded, of what it skipped, assumed or widened. */
    public LoadOptions onWarning(Consumer<String> listener) {
        return new LoadOptions(named, columns, listener);
    }

    /** The options set so far, by name. */
    public Map<String, List<String>> named() {
        return Collections.unmodifiableMap(named.values());
    }

    public List<LoadColumn> columns() {
        return columns;
    }

    public Consumer<String> warningListener() {
        return warningListener;
    }

    FileRequest request() {
        FileRequest request = FileRequest.of(named);
        return columns.isEmpty()
                ? request
                : request.withFields(
                        columns.stream().map(LoadColumn::toFileColumn).toList());
    }
}
