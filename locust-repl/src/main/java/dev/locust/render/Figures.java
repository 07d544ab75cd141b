package dev.locust.render;

import dev.locust.api.ColumnInfo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Counts, times and rates as people read them. */
public final class Figures {
    private static final List<String> MAGNITUDES = List.of("", "k", "M", "B", "T");
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private Figures() {}

    /** Such as {@code 1,464,785,771 rows in 250 ms (5.86B rows/s)}. */
    public static String throughput(long rows, long nanos) {
        String summary = counted(rows, "row") + " in " + duration(nanos);
        return rows == 0 ? summary : summary + " (" + compact(rows * 1e9 / Math.max(1, nanos)) + " rows/s)";
    }

    public static String counted(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String duration(long nanos) {
        double millis = nanos / 1e6;
        if (millis < 9.95) {
            return String.format(Locale.ROOT, "%.1f ms", millis);
        }
        return millis < 999.5 ? Math.round(millis) + " ms" : String.format(Locale.ROOT, "%.2f s", millis / 1000);
    }

    static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Three digits and a magnitude, such as {@code 5.86B}. */
    private static String compact(double value) {
        BigDecimal scaled = BigDecimal.valueOf(value).round(THREE_DIGITS);
        int magnitude = 0;
        while (scaled.doubleValue() >= 1000 && magnitude < MAGNITUDES.size() - 1) {
            scaled = scaled.movePointLeft(3);
            magnitude++;
        }
        return scaled.round(THREE_DIGITS).toPlainString() + MAGNITUDES.get(magnitude);
    }

    static boolean isNumber(ColumnInfo column) {
        return switch (column.type()) {
            case BIGINT, DOUBLE, DECIMAL -> true;
            case BOOLEAN, TEXT, DATE, TIMESTAMP, INTERVAL -> false;
        };
    }
}
