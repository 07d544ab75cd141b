package dev.locust.bench.harness;

import dev.locust.bench.engine.Engine;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A query on one line, with keywords in capitals. It sorts only by names of its result columns.
 *
 * @param id its name in reports and for {@code --only}
 * @param isStandard whether every engine takes it as it is; if not, it is in Locust's SQL and is translated
 * @param title what reports show in place of a long text; empty to show the text
 */
public record Query(String id, String sql, boolean isStandard, String title) {
    private static final Pattern LIMIT = Pattern.compile(" LIMIT (\\d+)$");
    private static final Pattern ORDER = Pattern.compile(" ORDER BY ([^()]+?)( LIMIT \\d+)?$");

    public Query(String id, String sql) {
        this(id, sql, false, "");
    }

    public static Query standard(String id, String sql) {
        return new Query(id, sql, true, "");
    }

    public Query titled(String newTitle) {
        return new Query(id, sql, isStandard, newTitle);
    }

    /** The same SQL under another id. */
    public Query withSuffix(String suffix) {
        return new Query(id + suffix, sql, isStandard, title);
    }

    String sqlFor(Engine engine) {
        return isStandard ? sql : engine.translate(sql);
    }

    OptionalInt limit() {
        Matcher limit = LIMIT.matcher(sql);
        return limit.find() ? OptionalInt.of(Integer.parseInt(limit.group(1))) : OptionalInt.empty();
    }

    /** With another number in its LIMIT, if it has one. */
    Query withLimit(int rows) {
        return new Query(id, LIMIT.matcher(sql).replaceFirst(" LIMIT " + rows), isStandard, title);
    }

    List<String> sortColumns() {
        Matcher order = ORDER.matcher(sql);
        if (!order.find()) {
            return List.of();
        }
        return Stream.of(order.group(1).split(", ", -1))
                .map(key -> key.replaceFirst(" .*", ""))
                .toList();
    }
}
