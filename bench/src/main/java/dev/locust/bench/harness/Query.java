package dev.locust.bench.harness;

import dev.locust.bench.engine.Engine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A query on one line, with keywords in capitals. It sorts only by names of its result columns.
 *
 * @param id its name in reports and for {@code --only}
 * @param isStandard whether every engine takes it as it is; if not, it is in Locust's SQL and is translated
 * @param title what reports show in place of a long text; empty to show the text
 * @param spellings by a peer's name, the text that it gets in place of this one
 */
public record Query(String id, String sql, boolean isStandard, String title, Map<String, String> spellings) {
    private static final Pattern LIMIT = Pattern.compile(" LIMIT (\\d+)$");
    private static final Pattern ORDER = Pattern.compile(" ORDER BY ([^()]+?)( LIMIT \\d+)?$");

    public Query(String id, String sql) {
        this(id, sql, false, "", Map.of());
    }

    public static Query standard(String id, String sql) {
        return new Query(id, sql, true, "", Map.of());
    }

    public Query titled(String newTitle) {
        return new Query(id, sql, isStandard, newTitle, spellings);
    }

    /** The same SQL under another id. */
    public Query withSuffix(String suffix) {
        return new Query(id + suffix, sql, isStandard, title, spellings);
    }

    public Query spelled(String peer, String peerSql) {
        Map<String, String> all = new HashMap<>(spellings);
        all.put(peer, peerSql);
        return new Query(id, sql, isStandard, title, Map.copyOf(all));
    }

    String sqlFor(String database, Engine engine) {
        return spellings.getOrDefault(database, isStandard ? sql : engine.translate(sql));
    }

    OptionalInt limit() {
        Matcher limit = LIMIT.matcher(sql);
        return limit.find() ? OptionalInt.of(Integer.parseInt(limit.group(1))) : OptionalInt.empty();
    }

    /** With another number in its LIMIT, if it has one. */
    Query withLimit(int rows) {
        UnaryOperator<String> change = text -> LIMIT.matcher(text).replaceFirst(" LIMIT " + rows);
        Map<String, String> changed = new HashMap<>(spellings);
        changed.replaceAll((_, text) -> change.apply(text));
        return new Query(id, change.apply(sql), isStandard, title, changed);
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
