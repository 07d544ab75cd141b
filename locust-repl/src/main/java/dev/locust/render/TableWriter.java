package dev.locust.render;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Draws a result as an aligned table. Rows are held back a page at a time to measure them; a page that needs wider
 * columns than the one before starts a new box.
 */
final class TableWriter implements RowWriter {
    private static final int PAGE_ROWS = 10_000;
    private static final long PAGE_CHARS = 8 << 20;

    /** A name or a text is cut no shorter than this to make room for more columns. Other values are never cut. */
    private static final int LEAST_TEXT_WIDTH = 16;

    private static final String NULL = "NULL";

    private final List<ColumnInfo> columns;
    private final TextOutput out;
    private final Screen screen;
    private final int screenWidth;
    private final int rowLimit;
    private final boolean wraps;
    private final int[] leastWidths;
    private final int[] wantedWidths;
    private final List<@Nullable String[]> page = new ArrayList<>();
    private long pageChars;
    private long rowCount;
    private boolean lacksHeaderRule;

    /** Of the columns in the open box; empty before the first. */
    private int[] widths = {};

    /** If it {@code wraps}, a long text goes on in further lines and is never cut. */
    TableWriter(List<ColumnInfo> columns, TextOutput out, Screen screen, int rowLimit, boolean wraps) {
        this.wraps = wraps;
        this.columns = columns;
        this.out = out;
        this.screen = screen;
        this.screenWidth = screen.width();
        this.rowLimit = rowLimit;
        leastWidths = new int[columns.size()];
        wantedWidths = new int[columns.size()];
        for (int column = 0; column < columns.size(); column++) {
            measure(column, name(column), true);
            measure(column, columns.get(column).typeName(), false);
        }
    }

    @Override
    public void write(Result row) {
        write(row::getString);
    }

    void write(IntFunction<@Nullable String> textOfColumn) {
        rowCount++;
        if (isAbridged()) {
            return;
        }
        @Nullable String[] cells = new String[columns.size()];
        for (int column = 0; column < cells.length; column++) {
            String value = textOfColumn.apply(column);
            String cell =
                    value == null ? NULL : Width.cut(Escapes.visible(value), wraps ? Integer.MAX_VALUE : screenWidth);
            measure(column, cell, columns.get(column).type() == SqlType.TEXT);
            cells[column] = value == null ? null : cell;
            pageChars += cell.length();
        }
        page.add(cells);
        if (page.size() == PAGE_ROWS || pageChars >= PAGE_CHARS) {
            drawPage();
        }
    }

    @Override
    public void pause() {
        drawPage();
    }

    @Override
    public void finish() {
        String summary = closeBox(isAbridged() ? rowLimit : rowCount, rowCount);
        out.println(screen.faint(summary + (isAbridged() ? " (:rows all shows every row)" : "")));
    }

    /** Draws the rest of the table, and returns how much of the whole it shows. */
    String closeBox(long shownRows, long allRows) {
        drawPage();
        if (shownRows < allRows) {
            drawRow(column -> screen.faint(aligned(column, "⋮")));
        }
        drawRule("└", "┴", "┘");
        String rows = Figures.counted(allRows, "row");
        StringJoiner summary = new StringJoiner(", ");
        summary.add(shownRows < allRows ? Figures.grouped(shownRows) + " of " + rows : rows);
        if (hidesColumns()) {
            summary.add(widths.length + " of " + Figures.counted(columns.size(), "column"));
        }
        return summary.toString();
    }

    private boolean isAbridged() {
        return rowLimit != Format.ALL_ROWS && rowCount > rowLimit;
    }

    private boolean hidesColumns() {
        return widths.length < columns.size();
    }

    private void measure(int column, String text, boolean mayBeCut) {
        int width = Math.max(1, Width.of(text));
        wantedWidths[column] = Math.max(wantedWidths[column], width);
        leastWidths[column] = Math.max(leastWidths[column], mayBeCut ? Math.min(width, LEAST_TEXT_WIDTH) : width);
    }

    private void drawPage() {
        int[] fitted = TableLayout.fit(leastWidths, wantedWidths, screenWidth);
        if (!Arrays.equals(fitted, widths)) {
            if (widths.length > 0) {
                drawRule("└", "┴", "┘");
            }
            widths = fitted;
            drawHeader();
        }
        if (lacksHeaderRule && rowCount > 0) {
            drawRule("├", "┼", "┤");
            lacksHeaderRule = false;
        }
        page.forEach(this::drawCells);
        page.clear();
        pageChars = 0;
    }

    private void drawCells(@Nullable String[] cells) {
        List<List<String>> lines = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            String cell = Objects.requireNonNullElse(cells[column], NULL);
            lines.add(wraps ? Width.wrap(cell, widths[column]) : List.of(cell));
        }
        int height = lines.stream().mapToInt(List::size).max().orElse(1);
        for (int line = 0; line < height; line++) {
            int at = line;
            drawRow(column -> {
                String text = aligned(
                        column,
                        at < lines.get(column).size() ? lines.get(column).get(at) : "");
                return cells[column] == null ? screen.faint(text) : text;
            });
        }
    }

    private void drawHeader() {
        drawRule("┌", "┬", "┐");
        drawRow(column -> screen.bold(aligned(column, name(column))));
        drawRow(column -> screen.faint(aligned(column, columns.get(column).typeName())));
        lacksHeaderRule = true;
    }

    private void drawRow(IntFunction<String> cellOfColumn) {
        String border = screen.faint("│");
        StringBuilder line = out.line();
        for (int column = 0; column < widths.length; column++) {
            line.append(border).append(' ').append(cellOfColumn.apply(column)).append(' ');
        }
        out.println(hidesColumns() ? screen.faint("│ " + Width.ELLIPSIS + " │") : border);
    }

    private void drawRule(String left, String crossing, String right) {
        StringJoiner rule = new StringJoiner(crossing, left, right);
        for (int width : widths) {
            rule.add("─".repeat(width + 2));
        }
        if (hidesColumns()) {
            rule.add("───");
        }
        out.println(screen.faint(rule.toString()));
    }

    private String aligned(int column, String text) {
        return Width.fit(text, widths[column], Figures.isNumber(columns.get(column)));
    }

    private String name(int column) {
        return Escapes.visible(columns.get(column).name());
    }
}
