package dev.locust.bench.data;

import java.util.Arrays;

/** A generated table kept in primitive arrays, so that any stretch of it can be written again at little cost. */
public final class HeldTable {
    private final GeneratedTable source;
    private final Column[] columns;
    private int rowCount;

    /** The table may have neither NULLs nor doubles. */
    public HeldTable(GeneratedTable source) {
        this.source = source;
        this.columns = source.columns().stream().map(Column::new).toArray(Column[]::new);
        source.writeTo(new Collector());
    }

    public GeneratedTable source() {
        return source;
    }

    public int rowCount() {
        return rowCount;
    }

    public void writeTo(RowSink sink, int from, int to) {
        for (int row = from; row < to; row++) {
            for (Column column : columns) {
                column.write(row, sink);
            }
            sink.endRow();
        }
    }

    /** A number for each row: its value, the code of an enum's value, or where its text ends. */
    private static final class Column {
        private final DataColumn.Kind kind;
        private final String[] enumValues;
        private final StringBuilder text = new StringBuilder();
        private long[] numbers = new long[16];

        Column(DataColumn description) {
            kind = description.kind();
            enumValues = description.values().toArray(String[]::new);
        }

        void set(int row, long number) {
            if (row == numbers.length) {
                numbers = Arrays.copyOf(numbers, row + row / 2);
            }
            numbers[row] = number;
        }

        void set(int row, String value) {
            set(
                    row,
                    kind == DataColumn.Kind.ENUM
                            ? Arrays.binarySearch(enumValues, value)
                            : text.append(value).length());
        }

        void write(int row, RowSink sink) {
            switch (kind) {
                case ENUM -> sink.add(enumValues[(int) numbers[row]]);
                case TEXT -> sink.add(text.substring(row == 0 ? 0 : (int) numbers[row - 1], (int) numbers[row]));
                default -> sink.add(numbers[row]);
            }
        }
    }

    private final class Collector implements RowSink {
        private int column;

        @Override
        public void add(long value) {
            columns[column++].set(rowCount, value);
        }

        @Override
        public void add(String value) {
            columns[column++].set(rowCount, value);
        }

        @Override
        public void add(double value) {
            throw new IllegalArgumentException(source.table() + " has a double, which cannot be held");
        }

        @Override
        public void addNull() {
            throw new IllegalArgumentException(source.table() + " has a NULL, which cannot be held");
        }

        @Override
        public void endRow() {
            column = 0;
            rowCount++;
        }
    }
}
