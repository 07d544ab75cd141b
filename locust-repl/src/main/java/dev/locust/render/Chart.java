package dev.locust.render;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a result to draw it later. The last numeric column is the value. If the only other column that is
 * no number is a date or timestamp, the chart is a line over time; otherwise it has a bar for each row.
 */
public final class Chart {
    private static final int MAX_BARS = 200;
    private static final int MAX_LABEL_COLUMNS = 4;
    private static final int MAX_LABEL_WIDTH = 40;
    private static final int MAX_POINTS = 100_000;

    private final List<ColumnInfo> columns;
    private final int valueColumn;
    private final int timeColumn;
    private final int[] labelColumns;
    private final List<BarChart.Bar> bars = new ArrayList<>();
    private final List<LineChart.Point> points = new ArrayList<>();
    private long rowCount;

    public Chart(List<ColumnInfo> columns) {
        this.columns = columns;
        valueColumn = IntStream.range(0, columns.size())
                .filter(column -> Figures.isNumber(columns.get(column)))
                .max()
                .orElse(-1);
        int[] others = IntStream.range(0, columns.size())
                .filter(column -> !Figures.isNumber(columns.get(column)))
                .toArray();
        timeColumn = others.length == 1 && isTime(columns.get(others[0])) ? others[0] : -1;
        labelColumns = IntStream.range(0, columns.size())
                .filter(column -> column != valueColumn)
                .limit(MAX_LABEL_COLUMNS)
                .toArray();
    }

    private static boolean isTime(ColumnInfo column) {
        return column.type() == SqlType.DATE || column.type() == SqlType.TIMESTAMP;
    }

    /** Takes the row at which the result stands. */
    public void add(Result row) {
        rowCount++;
        if (valueColumn < 0 || rowCount > rowLimit()) {
            return;
        }
        double value = row.isNull(valueColumn) ? Double.NaN : row.getDouble(valueColumn);
        if (timeColumn < 0) {
            List<String> labels = IntStream.of(labelColumns)
                    .mapToObj(column -> label(row.getString(column)))
                    .toList();
            bars.add(new BarChart.Bar(labels, value, label(row.getString(valueColumn))));
        } else if (Double.isFinite(value) && !row.isNull(timeColumn)) {
            points.add(new LineChart.Point(seconds(row), value));
        }
    }

    private int rowLimit() {
        return timeColumn < 0 ? MAX_BARS : MAX_POINTS;
    }

    private double seconds(Result row) {
        if (columns.get(timeColumn).type() == SqlType.DATE) {
            return Objects.requireNonNull(row.getDate(timeColumn)).toEpochDay() * 86_400.0;
        }
        Instant time = Objects.requireNonNull(row.getTimestamp(timeColumn)).toInstant(ZoneOffset.UTC);
        return time.getEpochSecond() + time.getNano() / 1e9;
    }

    private static String label(@Nullable String value) {
        return value == null ? "NULL" : Width.cut(Escapes.visible(value), MAX_LABEL_WIDTH);
    }

    public void draw(TextOutput out, Screen screen) {
        if (valueColumn < 0) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the last result has no column of numbers to chart")
                    .withHint("Select a label or a time, and a number such as count(*).");
        }
        if (bars.isEmpty() && points.isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_STATE, "the last result has no values to chart");
        }
        String valueName = label(columns.get(valueColumn).name());
        if (timeColumn < 0) {
            List<String> labelNames = IntStream.of(labelColumns)
                    .mapToObj(column -> label(columns.get(column).name()))
                    .toList();
            BarChart.draw(labelNames, valueName, bars, out, screen);
        } else {
            LineChart.draw(valueName + " by " + label(columns.get(timeColumn).name()), points, out, screen);
        }
        if (rowCount > rowLimit()) {
            out.println(screen.faint(
                    "The first " + Figures.grouped(rowLimit()) + " of " + Figures.counted(rowCount, "row")));
        }
    }
}
