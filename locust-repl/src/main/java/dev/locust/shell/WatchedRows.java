package dev.locust.shell;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.SqlType;
import dev.locust.api.Subscription;
import dev.locust.api.Subscription.OrderKey;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sum of a subscription's changes. Rows are in the view's order, and beyond that in the order of their columns. */
final class WatchedRows {
    private static final Pattern INTERVAL_PART = Pattern.compile("(-?\\d+) (year|mon|day)|(-?)(\\d+):(\\d+):([\\d.]+)");

    /** A value as it is shown. Values sort by their number, if they have one, and then by their text. */
    private record Cell(String text, double approximate, BigDecimal exact) {}

    private record Row(List<@Nullable Cell> cells) {
        @Nullable
        Cell at(OrderKey key) {
            return cells.get(key.column() - Subscription.FIRST_VIEW_COLUMN);
        }
    }

    private static final Comparator<Cell> ASCENDING = Comparator.comparingDouble(Cell::approximate)
            .thenComparing(Cell::exact)
            .thenComparing(Cell::text, WatchedRows::compareCodePoints);

    private final List<ColumnInfo> columns;
    private final NavigableMap<Row, Long> copies;
    private long count;

    WatchedRows(List<ColumnInfo> changeColumns, List<OrderKey> order) {
        this.columns = changeColumns.subList(Subscription.FIRST_VIEW_COLUMN, changeColumns.size());
        List<OrderKey> keys = new ArrayList<>(order);
        for (int column = Subscription.FIRST_VIEW_COLUMN; column < changeColumns.size(); column++) {
            keys.add(new OrderKey(column, false, false));
        }
        this.copies = new TreeMap<>((left, right) -> compare(keys, left, right));
    }

    List<ColumnInfo> columns() {
        return columns;
    }

    long count() {
        return count;
    }

    /** Applies the change at which the result stands. */
    void apply(Result change) {
        List<@Nullable Cell> cells = new ArrayList<>(columns.size());
        for (int column = 0; column < columns.size(); column++) {
            String text = change.getString(Subscription.FIRST_VIEW_COLUMN + column);
            cells.add(text == null ? null : cellOf(text, columns.get(column).type()));
        }
        Row row = new Row(cells);
        long weight = change.getLong(Subscription.WEIGHT_COLUMN);
        if (copies.merge(row, weight, Long::sum) == 0) {
            copies.remove(row);
        }
        count += weight;
    }

    /** The texts of each row, as often as the view has it. */
    Stream<List<@Nullable String>> rows() {
        return copies.entrySet().stream()
                .flatMap(entry -> LongStream.range(0, entry.getValue()).mapToObj(_ -> textsOf(entry.getKey())));
    }

    private static List<@Nullable String> textsOf(Row row) {
        List<@Nullable String> texts = new ArrayList<>();
        for (Cell cell : row.cells()) {
            texts.add(cell == null ? null : cell.text());
        }
        return texts;
    }

    private static Cell cellOf(String text, SqlType type) {
        return switch (type) {
            case BIGINT, DECIMAL -> new Cell(text, 0, new BigDecimal(text));
            // The two zeros are one value, so a change may remove either for the other.
            case DOUBLE ->
                new Cell(text.equals("-0.0") ? "0.0" : text, Double.parseDouble(text) + 0.0, BigDecimal.ZERO);
            case INTERVAL -> new Cell(text, 0, secondsOf(text));
            case BOOLEAN, TEXT, DATE, TIMESTAMP -> new Cell(text, 0, BigDecimal.ZERO);
        };
    }

    /** Intervals compare as if every month had 30 days. */
    private static BigDecimal secondsOf(String interval) {
        BigDecimal total = BigDecimal.ZERO;
        for (Matcher part = INTERVAL_PART.matcher(interval); part.find(); ) {
            if (part.group(2) != null) {
                long days = switch (part.group(2)) {
                    case "year" -> 360;
                    case "mon" -> 30;
                    default -> 1;
                };
                total = total.add(BigDecimal.valueOf(TimeUnit.DAYS.toSeconds(Long.parseLong(part.group(1)) * days)));
            } else {
                long minutes = Long.parseLong(part.group(4)) * 60 + Long.parseLong(part.group(5));
                BigDecimal time = BigDecimal.valueOf(minutes * 60).add(new BigDecimal(part.group(6)));
                total = part.group(3).isEmpty() ? total.add(time) : total.subtract(time);
            }
        }
        return total;
    }

    private static int compare(List<OrderKey> keys, Row left, Row right) {
        for (OrderKey key : keys) {
            Cell one = left.at(key);
            Cell other = right.at(key);
            int order;
            if (one == null || other == null) {
                order = key.nullsFirst()
                        ? Boolean.compare(one != null, other != null)
                        : Boolean.compare(one == null, other == null);
            } else {
                order = key.descending() ? ASCENDING.compare(other, one) : ASCENDING.compare(one, other);
            }
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** The order of UTF-8, which differs from that of strings where there are surrogates. */
    private static int compareCodePoints(String left, String right) {
        for (int i = 0; i < Math.min(left.length(), right.length()); i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return Integer.compare(left.codePointAt(i), right.codePointAt(i));
            }
        }
        return Integer.compare(left.length(), right.length());
    }
}
