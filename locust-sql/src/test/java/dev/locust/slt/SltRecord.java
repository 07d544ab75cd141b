package dev.locust.slt;

import java.util.ArrayList;
import java.util.List;

/**
 * One paragraph of a sqllogictest file: a directive, SQL, and after a line of four dashes what is expected.
 *
 * <ul>
 *   <li>{@code statement ok} must succeed. Any expected lines are parts of its warnings; with none, it must have none.
 *   <li>{@code statement count N} must write so many rows.
 *   <li>{@code statement error SQLSTATE} must fail so. Each expected line is a part of the message, of its place, as in
 *       {@code (line 1, column 8)}, or of its hint.
 *   <li>{@code query TYPES} gives the expected rows, whose values are two or more spaces apart. Each letter is a column:
 *       B BOOLEAN, I BIGINT, R DOUBLE, N DECIMAL, T TEXT, D DATE, S TIMESTAMP, V INTERVAL. NULL is {@code NULL} and the
 *       empty string {@code (empty)}. With {@code rowsort} the order is free, with {@code header} the first row is the
 *       columns' names, and with {@code contains} each line need only be part of some row.
 *   <li>{@code sequence NAME N} makes a table whose column {@code i} counts from 0 up to N, exclusive.
 * </ul>
 */
record SltRecord(int line, List<String> directive, String sql, List<String> expected) {
    static List<SltRecord> parse(List<String> lines) {
        List<SltRecord> records = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).isBlank() || lines.get(at).startsWith("#")) {
                continue;
            }
            int start = at;
            while (at < lines.size() && !lines.get(at).isBlank()) {
                at++;
            }
            List<String> body = lines.subList(start + 1, at);
            int dashes = body.indexOf("----");
            records.add(new SltRecord(
                    start + 1,
                    List.of(lines.get(start).split(" ", -1)),
                    String.join("\n", dashes < 0 ? body : body.subList(0, dashes)),
                    dashes < 0 ? List.of() : body.subList(dashes + 1, body.size())));
        }
        return records;
    }

    boolean has(String option) {
        return directive.contains(option);
    }
}
