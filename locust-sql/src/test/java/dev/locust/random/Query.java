package dev.locust.random;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A SELECT with exactly one right answer. Its columns are named {@code c0}, {@code c1} and so on.
 *
 * @param exactColumns how many leading columns must be equal; the rest are sums of doubles, which need only be close
 * @param isOrdered whether the order of its rows is part of the answer
 * @param mayOverflow whether the right answer may be an overflow error
 * @param parameters the values of {@code $1} and so on, which only Locust's spelling has
 */
record Query(
        Sql sql,
        List<Term> columns,
        int exactColumns,
        boolean isOrdered,
        boolean mayOverflow,
        List<Object> parameters) {
    Query(Sql sql, List<Term> columns, int exactColumns, boolean isOrdered) {
        this(sql, columns, exactColumns, isOrdered, false, List.of());
    }

    /** It still needs an alias. */
    Relation asRelation(long rows) {
        List<Term> exact = IntStream.range(0, exactColumns)
                .mapToObj(i -> columns.get(i).named("c" + i))
                .toList();
        return new Relation(Sql.of("(%s)", sql), exact, List.of(), rows);
    }

    static Sql names(String prefix, int count) {
        return Sql.list(IntStream.range(0, count).mapToObj(i -> prefix + i).toList());
    }

    static Sql items(List<Term> columns) {
        return Sql.list(IntStream.range(0, columns.size())
                .mapToObj(i -> Sql.of("%s AS c%s", columns.get(i), i))
                .toList());
    }
}
