package dev.locust.render;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes each row as a JSON object on its own line: bare, or as the elements of one array. */
final class JsonWriter implements RowWriter {
    private final SqlType[] types;
    private final String[] keys;
    private final TextOutput out;
    private final boolean isArray;
    private boolean hasRows;
    private boolean isLineOpen;

    JsonWriter(List<ColumnInfo> columns, TextOutput out, boolean isArray) {
        this.types = columns.stream().map(ColumnInfo::type).toArray(SqlType[]::new);
        this.keys = keysOf(columns);
        this.out = out;
        this.isArray = isArray;
    }

    /** A repeated name gets a suffix, as a reader would otherwise keep only one of the values. */
    private static String[] keysOf(List<ColumnInfo> columns) {
        Set<String> taken = columns.stream().map(ColumnInfo::name).collect(Collectors.toCollection(HashSet::new));
        Set<String> seen = new HashSet<>();
        String[] keys = new String[columns.size()];
        for (int column = 0; column < keys.length; column++) {
            String name = columns.get(column).name();
            if (!seen.add(name)) {
                int suffix = 1;
                while (!taken.add(name + "_" + suffix)) {
                    suffix++;
                }
                name += "_" + suffix;
            }
            StringBuilder key = new StringBuilder(column == 0 ? "{" : ",");
            appendString(name, key);
            keys[column] = key.append(':').toString();
        }
        return keys;
    }

    @Override
    public void write(Result row) {
        StringBuilder line = out.line();
        if (isArray) {
            line.append(isLineOpen ? ",\n" : hasRows ? "," : "[\n");
            isLineOpen = true;
        }
        hasRows = true;
        for (int column = 0; column < types.length; column++) {
            line.append(keys[column]);
            appendValue(row, column, line);
        }
        line.append(isArray ? "}" : "}\n");
        out.flushIfFull();
    }

    private void appendValue(Result row, int column, StringBuilder line) {
        if (row.isNull(column)) {
            line.append("null");
            return;
        }
        switch (types[column]) {
            case BIGINT -> line.append(row.getLong(column));
            case BOOLEAN, DECIMAL -> line.append(row.getString(column));
            case DOUBLE -> {
                // JSON has no number for NaN or the infinities.
                String quote = Double.isFinite(row.getDouble(column)) ? "" : "\"";
                line.append(quote).append(row.getString(column)).append(quote);
            }
            case TEXT, DATE, TIMESTAMP, INTERVAL -> appendString(Objects.requireNonNull(row.getString(column)), line);
        }
    }

    private static void appendString(String text, StringBuilder line) {
        line.append('"');
        int plainFrom = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\' || Escapes.isControl(c)) {
                line.append(text, plainFrom, i);
                plainFrom = i + 1;
                switch (c) {
                    case '"', '\\' -> line.append('\\').append(c);
                    case '\n', '\r', '\t' -> Escapes.appendVisible(c, line);
                    default -> line.append("\\u").append(HexFormat.of().toHexDigits(c));
                }
            }
        }
        line.append(text.substring(plainFrom)).append('"');
    }

    /** Ends the line for readers that take whole lines, so the next row has to start with the comma. */
    @Override
    public void pause() {
        if (isLineOpen) {
            out.endLine();
            isLineOpen = false;
        }
    }

    @Override
    public void finish() {
        if (isArray) {
            pause();
            out.println(hasRows ? "]" : "[]");
        }
    }
}
