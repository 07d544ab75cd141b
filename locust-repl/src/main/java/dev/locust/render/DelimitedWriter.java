package dev.locust.render;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes a header line, then a line for each row. */
final class DelimitedWriter implements RowWriter {
    private final Dialect dialect;
    private final SqlType[] types;
    private final TextOutput out;
    private final boolean isOnTerminal;

    DelimitedWriter(Dialect dialect, List<ColumnInfo> columns, TextOutput out, Screen screen) {
        this.dialect = dialect;
        this.types = columns.stream().map(ColumnInfo::type).toArray(SqlType[]::new);
        this.out = out;
        this.isOnTerminal = screen.isTerminal();
        writeHeader(columns);
    }

    private void writeHeader(List<ColumnInfo> columns) {
        StringBuilder line = out.line();
        for (int column = 0; column < types.length; column++) {
            line.append(column == 0 ? dialect.opening : dialect.separator);
            appendText(columns.get(column).name(), line);
        }
        out.println(dialect.closing);
        if (dialect == Dialect.MARKDOWN) {
            out.println(columns.stream()
                    .map(column -> Figures.isNumber(column) ? "--:" : "---")
                    .collect(Collectors.joining(dialect.separator, dialect.opening, dialect.closing)));
        }
    }

    @Override
    public void write(Result row) {
        StringBuilder line = out.line();
        for (int column = 0; column < types.length; column++) {
            line.append(column == 0 ? dialect.opening : dialect.separator);
            if (row.isNull(column)) {
                line.append(dialect.nullText);
                continue;
            }
            switch (types[column]) {
                case BIGINT -> line.append(row.getLong(column));
                case TEXT -> appendText(Objects.requireNonNull(row.getString(column)), line);
                case BOOLEAN, DOUBLE, DECIMAL, DATE, TIMESTAMP, INTERVAL -> line.append(row.getString(column));
            }
        }
        out.println(dialect.closing);
    }

    private void appendText(String text, StringBuilder line) {
        int start = line.length();
        dialect.appendText(text, line);
        if (isOnTerminal) {
            String field = line.substring(start);
            line.setLength(start);
            line.append(Escapes.visible(field));
        }
    }

    @Override
    public void finish() {}
}
