package dev.locust.render;

import java.util.List;
import java.util.function.Function;

/** Draws a horizontal bar for each row. Negative values grow leftwards from a shared zero. */
final class BarChart {
    private static final String GAP = "  ";
    private static final String EIGHTHS = "▏▎▍▌▋▊▉";

    /** A value that is NULL, NaN or infinite gets its text and no bar. */
    record Bar(List<String> labels, double value, String valueText) {}

    private BarChart() {}

    static void draw(List<String> labelNames, String valueName, List<Bar> bars, TextOutput out, Screen screen) {
        int canvasWidth = screen.canvasWidth();
        int valueWidth = widest(bars, Bar::valueText, Width.cut(valueName, canvasWidth / 4));
        int room = canvasWidth - valueWidth - 1;
        int[] labelWidths = new int[labelNames.size()];
        for (int i = 0; i < labelWidths.length; i++) {
            int column = i;
            int fairShare = Math.max(1, room * 2 / 3 / (labelWidths.length - i) - GAP.length());
            labelWidths[i] =
                    Math.min(fairShare, widest(bars, bar -> bar.labels().get(column), labelNames.get(i)));
            room -= labelWidths[i] + GAP.length();
        }

        double low = 0;
        double high = 0;
        for (Bar bar : bars) {
            if (Double.isFinite(bar.value())) {
                low = Math.min(low, bar.value());
                high = Math.max(high, bar.value());
            }
        }
        // Halved, since the span of two finite doubles may not be finite. One cell is kept for rounding the zero.
        double halfSpan = high / 2 - low / 2;
        int barRoom = Math.max(1, room - 1);
        int zero = low == 0 ? 0 : (int) Math.ceil(-low / 2 / halfSpan * barRoom);

        out.println(screen.bold(cells(labelNames, labelWidths) + Width.fit(valueName, valueWidth, true)));
        for (Bar bar : bars) {
            String text = cells(bar.labels(), labelWidths) + Width.fit(bar.valueText(), valueWidth, true);
            boolean hasLength = Double.isFinite(bar.value()) && bar.value() != 0;
            out.println(
                    hasLength ? text + " " + screen.accented(bar(bar.value() / 2 / halfSpan * barRoom, zero)) : text);
        }
    }

    private static String bar(double cells, int zero) {
        if (cells < 0) {
            // Unicode has eighths of a block only from the left.
            int whole = (int) Math.round(-cells);
            return " ".repeat(Math.max(0, zero - Math.max(1, whole))) + (whole == 0 ? "▕" : "█".repeat(whole));
        }
        int eighths = Math.max(1, (int) Math.round(cells * 8));
        String tip = eighths % 8 == 0 ? "" : String.valueOf(EIGHTHS.charAt(eighths % 8 - 1));
        return " ".repeat(zero) + "█".repeat(eighths / 8) + tip;
    }

    private static int widest(List<Bar> bars, Function<Bar, String> text, String heading) {
        return Math.max(
                Width.of(heading),
                bars.stream().map(text).mapToInt(Width::of).max().orElse(0));
    }

    private static String cells(List<String> texts, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            line.append(Width.fit(texts.get(i), widths[i], false)).append(GAP);
        }
        return line.toString();
    }
}
