package dev.locust.bench.data;

import java.util.List;

/**
 * Tables that are queried together.
 *
 * @param views their definitions, each as {@code name AS query} in standard SQL
 */
public record Schema(List<GeneratedTable> tables, List<String> views) {
    public static Schema of(GeneratedTable table) {
        return new Schema(List.of(table), List.of());
    }
}
