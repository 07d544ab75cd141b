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
        return named.isEmpty() || dice.oneIn(3) ? table() : dice.pick(named).as(alias());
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
