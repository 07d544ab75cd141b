package dev.locust.bench.harness;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A query in Locust's SQL, on one line, with keywords in capitals. It sorts only by names of its result columns.
 *
 * @param id its name in reports and for {@code --only}
 */
public record Query(String id, String sql) {
    private static final Pattern LIMIT = Pattern.compile(" LIMIT (\\d+)$");
    private static final Pattern ORDER = Pattern.compile(" ORDER BY ([^()]+?)( LIMIT \\d+)?$");

    /** The same SQL under another id. */
    public Query withSuffix(String suffix) {
        return new Query(id + suffix, sql);
    }

    OptionalInt limit() {
        Matcher limit = LIMIT.matcher(sql);
        return limit.find() ? OptionalInt.of(Integer.parseInt(limit.group(1))) : OptionalInt.empty();
    }

    /** With another number in its LIMIT, if it has one. */
    String sqlWithLimit(int rows) {
        return LIMIT.matcher(sql).replaceFirst(" LIMIT " + rows);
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
