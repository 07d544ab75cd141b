package dev.locust.render;

import dev.locust.api.ColumnInfo;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The ways to write a result. */
public enum Format {
    TABLE,
    CSV,
    TSV,
    JSON,
    JSONL,
    MARKDOWN;

    /** A row limit that abridges nothing. */
    public static final int ALL_ROWS = Integer.MAX_VALUE;

    public static Format parse(String spelling) {
        for (Format format : values()) {
            if (format.spelling().equalsIgnoreCase(spelling)) {
                return format;
            }
        }
        throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "there is no format \"" + spelling + "\"")
                .withHint("The formats are " + String.join(", ", spellings()) + ".");
    }

    public static List<String> spellings() {
        return Arrays.stream(values()).map(Format::spelling).toList();
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Starts a result. Only a table heeds {@code rowLimit}: it counts the rows past it and does not show them. */
    public RowWriter open(List<ColumnInfo> columns, TextOutput out, Screen screen, int rowLimit) {
        return switch (this) {
            case TABLE -> new TableWriter(columns, out, screen, rowLimit, false);
            case CSV -> new DelimitedWriter(Dialect.CSV, columns, out, screen);
            case TSV -> new DelimitedWriter(Dialect.TSV, columns, out, screen);
            case MARKDOWN -> new DelimitedWriter(Dialect.MARKDOWN, columns, out, screen);
            case JSON -> new JsonWriter(columns, out, true);
            case JSONL -> new JsonWriter(columns, out, false);
        };
    }

    /** Starts a description, which is of use only whole: a table shows every row, and wraps what it would cut. */
    public RowWriter openWhole(List<ColumnInfo> columns, TextOutput out, Screen screen) {
        return this == TABLE
                ? new TableWriter(columns, out, screen, ALL_ROWS, true)
                : open(columns, out, screen, ALL_ROWS);
    }
}
