package dev.locust.random;

import java.util.ArrayList;
import java.util.List;

/** The tables and WITH queries that one statement may read, and the aliases that it has given out. */
final class Sources {
    /** The most pairs of rows that a join or a subquery may try. Beyond it, one of its keys is unique. */
    private static final long MAX_PAIRS = 50_000;

    private final List<Relation> tables;
    private final List<Relation> named = new ArrayList<>();
    private final Dice dice;
    private int aliasCount;
    private boolean needsOptimizer;

    Sources(List<RandomTable> tables, Dice dice) {
        this.tables = tables.stream().map(RandomTable::relation).toList();
        this.dice = dice;
    }

    static boolean areFew(Relation left, Relation right) {
        return areFew(left.rows(), right.rows());
    }

    static boolean areFew(long leftRows, long rightRows) {
        return leftRows * rightRows <= MAX_PAIRS;
    }

    String alias() {
        return "r" + ++aliasCount;
    }

    Relation table() {
        return dice.pick(tables).as(alias());
    }

    /** A WITH query is preferred, so that it is often read twice. */
    Relation any() {
        if (dice.oneIn(25)) {
            return series();
        }
        return named.isEmpty() || dice.oneIn(3) ? table() : dice.pick(named).as(alias());
    }

    private Relation series() {
        String alias = alias();
        long start = dice.between(-3, 9);
        long end = dice.between(-3, 15);
        int step = dice.oneOf(1, 3, -2);
        String function = dice.oneOf("range", "generate_series");
        Sql numbers = switch (dice.below(8)) {
            case 0, 1 -> Sql.of("(VALUES (%s), (0), (NULL), (2), (2))", start);
            case 2 -> Sql.of("unnest(ARRAY[%s, 0, NULL, 2, 2])", start);
            case 3 ->
                Sql.of(
                        "(SELECT CAST(day(d) AS BIGINT) FROM %s(DATE '2024-02-25' + %s, DATE '2024-02-25' + %s, INTERVAL '%s days') AS days(d))",
                        function, start, end, step);
            case 4 ->
                Sql.differing(
                        "(SELECT CAST(half * 2 AS BIGINT) FROM %s((SELECT %s * 0.5), %s * 0.5, %s * 0.5) AS halves(half))",
                        "%s(%s, %s, %s)", function, start, end, step);
            default -> Sql.of("%s(%s, %s, %s)", function, start, end, step);
        };
        Term column = Term.of(Kind.BIGINT, 2, 0, Sql.EMPTY).as(Sql.of("%s.n", alias));
        return new Relation(Sql.of("%s AS %s(n)", numbers, alias), List.of(column), List.of(), 20);
    }

    void add(Relation withQuery) {
        named.add(withQuery);
    }

    /** Notes that, as written, the statement forms a product of large inputs. */
    void requireOptimizer() {
        needsOptimizer = true;
    }

    boolean needsOptimizer() {
        return needsOptimizer;
    }
}
