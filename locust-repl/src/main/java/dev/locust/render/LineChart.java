package dev.locust.render;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Draws values over time as a line of Braille dots, which come two across and four down in a cell. */
final class LineChart {
    private static final int HEIGHT = 13;
    private static final int ROWS_PER_TICK = 3;
    private static final char BLANK_BRAILLE = 0x2800;
    private static final int[][] DOT_BITS = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};

    /** A finite value at a time since 1970. */
    record Point(double seconds, double value) {}

    private final int width;
    private final int[][] cells;

    private LineChart(int width) {
        this.width = width;
        this.cells = new int[HEIGHT][width];
    }

    static void draw(String title, List<Point> unordered, TextOutput out, Screen screen) {
        List<Point> points = unordered.stream()
                .sorted(Comparator.comparingDouble(Point::seconds))
                .toList();
        DoubleSummaryStatistics values =
                points.stream().mapToDouble(Point::value).summaryStatistics();
        String[] ticks = new String[HEIGHT];
        int tickWidth = 0;
        for (int row = 0; row < HEIGHT; row++) {
            ticks[row] = row % ROWS_PER_TICK == 0 ? tick(row, values.getMin(), values.getMax()) : "";
            tickWidth = Math.max(tickWidth, ticks[row].length());
        }

        LineChart chart = new LineChart(Math.max(2, screen.canvasWidth() - tickWidth - 3));
        chart.plot(points, values.getMin(), values.getMax());
        out.println(screen.bold(Width.cut(title, screen.canvasWidth())));
        for (int row = 0; row < HEIGHT; row++) {
            String axis = screen.faint(ticks[row].isEmpty() ? " │" : " ┤");
            out.println(Width.fit(ticks[row], tickWidth, true) + axis + screen.accented(chart.row(row)));
        }
        String margin = " ".repeat(tickWidth + 1);
        out.println(margin + screen.faint("└" + "─".repeat(chart.width)));
        out.println(margin + " " + chart.timeLabels(points));
    }

    /** The value at the middle of a row, with enough digits to tell it from its neighbours. */
    private static String tick(int row, double low, double high) {
        if (low == high) {
            return row == HEIGHT / 2 ? rounded(low, 15) : "";
        }
        double share = row / (HEIGHT - 1.0);
        double magnitudeOverSpan = Math.max(Math.abs(low), Math.abs(high)) / 2 / (high / 2 - low / 2);
        int digits = 4 + Math.clamp((long) Math.log10(magnitudeOverSpan), 0, 12);
        return rounded(high * (1 - share) + low * share, digits);
    }

    private static String rounded(double value, int digits) {
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(number.scale()) <= 12 ? number.toPlainString() : number.toString();
    }

    private void plot(List<Point> points, double low, double high) {
        double start = points.getFirst().seconds();
        double end = points.getLast().seconds();
        int previousX = -1;
        int previousY = -1;
        for (Point point : points) {
            int x = (int) Math.round(share(point.seconds(), start, end) * (width * 2 - 1));
            // The extremes lie at the middles of the first and last rows, where their ticks are.
            int y = (int) Math.round(1.5 + (1 - share(point.value(), low, high)) * (HEIGHT - 1) * 4);
            connect(previousX < 0 ? x : previousX, previousX < 0 ? y : previousY, x, y);
            previousX = x;
            previousY = y;
        }
    }

    private static double share(double value, double low, double high) {
        return low == high ? 0.5 : (value / 2 - low / 2) / (high / 2 - low / 2);
    }

    private void connect(int fromX, int fromY, int toX, int toY) {
        int steps = Math.max(1, Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)));
        for (int step = 0; step <= steps; step++) {
            int x = fromX + Math.round((toX - fromX) * step / (float) steps);
            int y = fromY + Math.round((toY - fromY) * step / (float) steps);
            cells[y / 4][x / 2] |= DOT_BITS[x % 2][y % 4];
        }
    }

    private String row(int row) {
        StringBuilder line = new StringBuilder();
        for (int dots : cells[row]) {
            line.append(dots == 0 ? ' ' : (char) (BLANK_BRAILLE + dots));
        }
        return line.toString().stripTrailing();
    }

    private String timeLabels(List<Point> points) {
        boolean areDays = points.stream().allMatch(point -> point.seconds() % 86_400 == 0);
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(areDays ? "uuuu-MM-dd" : "uuuu-MM-dd HH:mm:ss", Locale.ROOT);
        String first = format.format(timeOf(points.getFirst()));
        String last = format.format(timeOf(points.getLast()));
        if (first.equals(last)) {
            return " ".repeat(Math.max(0, width - first.length()) / 2) + first;
        }
        return first + " ".repeat(Math.max(1, width - first.length() - last.length())) + last;
    }

    private static LocalDateTime timeOf(Point point) {
        return LocalDateTime.ofEpochSecond((long) Math.floor(point.seconds()), 0, ZoneOffset.UTC);
    }
}
