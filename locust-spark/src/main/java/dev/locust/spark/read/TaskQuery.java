package dev.locust.spark.read;

import dev.locust.plan.Plans;
import dev.locust.type.SqlText;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each task runs, as pieces of Locust's SQL.
 *
 * @param keyCount how many of the outputs are grouping keys, or -1 if the rows are not aggregated
 * @param limit -1 for none
 */
record TaskQuery(
        String table, List<String> outputs, List<String> conditions, int keyCount, List<String> order, int limit) {
    static final int NONE = -1;

    static TaskQuery of(String table) {
        return new TaskQuery(table, List.of(), List.of(), NONE, List.of(), NONE);
    }

    TaskQuery selecting(List<String> newOutputs, int newKeyCount) {
        return new TaskQuery(table, newOutputs, conditions, newKeyCount, order, limit);
    }

    TaskQuery where(List<String> more) {
        return new TaskQuery(table, outputs, Plans.concat(conditions, more), keyCount, order, limit);
    }

    TaskQuery first(int count, List<String> newOrder) {
        return new TaskQuery(table, outputs, conditions, keyCount, newOrder, count);
    }

    boolean aggregates() {
        return keyCount != NONE;
    }

    String sql() {
        // Spark may want only to count rows, and a query needs a column.
        return "SELECT " + (outputs.isEmpty() ? "TRUE" : String.join(", ", outputs))
                + " FROM " + SqlText.name(table)
                + clause("WHERE", conditions, " AND ")
                + clause(
                        "GROUP BY",
                        IntStream.rangeClosed(1, keyCount)
                                .mapToObj(Integer::toString)
                                .toList(),
                        ", ")
                + clause("ORDER BY", order, ", ")
                + (limit == NONE ? "" : " LIMIT " + limit);
    }

    private static String clause(String keyword, List<String> items, String separator) {
        return items.isEmpty() ? "" : " " + keyword + " " + String.join(separator, items);
    }
}
