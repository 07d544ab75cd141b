package dev.locust.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.ColumnInfo;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table that is drawn over and over in one place of a terminal. The last drawing stays there. */
public final class LiveTable {
    /** Three rules, the names, the types, the status and the cursor's own line. */
    private static final int LINES_BESIDE_ROWS = 7;

    private static final String CLEAR_SCREEN = "\033[H\033[2J";
    private static final String ERASE_LINE = "\033[2K";
    private static final String ERASE_BELOW = "\033[J";

    private final List<ColumnInfo> columns;
    private final TextOutput out;
    private final Screen screen;
    private final IntSupplier height;
    private int drawnLines;
    private int drawnWidth;
    private int drawnHeight;

    public LiveTable(List<ColumnInfo> columns, TextOutput out, Screen screen, IntSupplier height) {
        this.columns = columns;
        this.out = out;
        this.screen = screen;
        this.height = height;
    }

    /** Whether the terminal's size has changed since the last drawing. */
    public boolean isResized() {
        return drawnLines > 0 && (drawnWidth != screen.width() || drawnHeight != height.getAsInt());
    }

    /** Draws as many of the rows as fit, and under them their count and the remark. */
    public void draw(Stream<List<@Nullable String>> rows, long rowCount, String remark) {
        StringBuilder frame = out.line();
        if (isResized()) {
            // The terminal may have wrapped the old lines, so there is no telling where they start.
            frame.append(CLEAR_SCREEN);
        } else if (drawnLines > 0) {
            frame.append("\r\033[").append(drawnLines).append('A');
        }
        drawnWidth = screen.width();
        drawnHeight = height.getAsInt();
        List<String> lines = linesOf(rows, rowCount, remark);
        lines.forEach(line -> frame.append(ERASE_LINE).append(line).append('\n'));
        frame.append(ERASE_BELOW);
        drawnLines = lines.size();
        out.flush();
    }

    private List<String> linesOf(Stream<List<@Nullable String>> rows, long rowCount, String remark) {
        int room = Math.max(1, drawnHeight - LINES_BESIDE_ROWS);
        int shown = rowCount > room ? room - 1 : (int) rowCount;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TextOutput text = new TextOutput(bytes, () -> {});
        TableWriter table = new TableWriter(columns, text, screen, Format.ALL_ROWS, false);
        rows.limit(shown).forEachOrdered(row -> table.write(row::get));
        String status = table.closeBox(shown, rowCount) + ", " + remark;
        text.println(screen.faint(Width.cut(status, drawnWidth)));
        text.flush();
        return bytes.toString(UTF_8).lines().toList();
    }
}
