package dev.locust.bench.views;

import dev.locust.bench.data.HeldTable;
import dev.locust.bench.harness.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The times of commits of one size, each with the read that follows it, by the table that they went to. */
final class Latencies {
    private final Map<String, List<Double>> millisByTable = new TreeMap<>();
    private final Map<String, Integer> rowsByTable = new TreeMap<>();

    static double millisOf(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    void add(HeldTable table, double millis) {
        millisByTable
                .computeIfAbsent(table.source().table(), _ -> new ArrayList<>())
                .add(millis);
        rowsByTable.put(table.source().table(), table.rowCount());
    }

    Set<String> tables() {
        return millisByTable.keySet();
    }

    double medianMillis(String table) {
        return Comparison.median(Objects.requireNonNull(millisByTable.get(table)));
    }

    double typicalMillis() {
        return typicalMillis(tables());
    }

    /** The tables' medians, each weighted by its rows, and so by its share of the turns. */
    double typicalMillis(Set<String> tables) {
        return weighted(tables, this::medianMillis);
    }

    /** Unlike the medians, this counts the rare slow commit, such as one that grows an index. */
    double meanMillis() {
        return weighted(
                tables(),
                table -> Objects.requireNonNull(millisByTable.get(table)).stream()
                        .collect(Collectors.averagingDouble(millis -> millis)));
    }

    private double weighted(Set<String> tables, ToDoubleFunction<String> millis) {
        ToDoubleFunction<String> rows = table -> Objects.requireNonNull(rowsByTable.get(table));
        return tables.stream()
                        .mapToDouble(table -> rows.applyAsDouble(table) * millis.applyAsDouble(table))
                        .sum()
                / tables.stream().mapToDouble(rows).sum();
    }
}
