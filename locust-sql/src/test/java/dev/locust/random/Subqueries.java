package dev.locust.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws subqueries that stand in expressions. A scalar one never has two rows. */
final class Subqueries {
    private final Sources sources;
    private final Joins joins;
    private final Links links;
    private final Dice dice;

    /**
     * The query around a subquery.
     *
     * @param columns those that the subquery may read
     */
    record Outer(List<Term> columns, long rows) {}

    /** A subquery's columns, and its FROM and WHERE clauses. */
    private record Body(List<Term> columns, Sql clauses, boolean hasOneRowAtMost, boolean areFew) {}

    Subqueries(Sources sources, Joins joins, Dice dice) {
        this.sources = sources;
        this.joins = joins;
        this.links = new Links(dice);
        this.dice = dice;
    }

    /** A test of one of the operands, or of whether the subquery has rows. */
    Term condition(List<Term> operands, Outer outer, int depth) {
        Body body = body(outer, depth);
        if (!outer.columns().isEmpty() && dice.oneIn(7)) {
            return Term.of(Kind.BOOLEAN, rowIn(outer, body));
        }
        Links.Pair pair = links.pair(operands, body.columns());
        String not = dice.oneOf("", "NOT ");
        String operator = links.operator(pair);
        Sql sql = switch (dice.below(9)) {
            case 0, 1 -> Sql.of("(%sEXISTS (SELECT %s %s))", not, dice.oneOf("*", "1"), body.clauses());
            case 2 -> Sql.of("(%sEXISTS (%s))", not, values(pair.right(), body, outer));
            case 3, 4, 5 -> Sql.of("(%s %sIN (%s))", pair.left(), not, values(pair.right(), body, outer));
            case 6 ->
                Sql.of(
                        "(%s %s %s (%s))",
                        pair.left(),
                        operator,
                        pair.left().kind() == Kind.INTERVAL ? "ANY" : dice.oneOf("ANY", "SOME", "ALL", "ALL"),
                        values(pair.right(), body, outer));
            default -> Sql.of("(%s %s %s)", pair.left(), operator, scalar(pair.right(), body));
        };
        return Term.of(Kind.BOOLEAN, sql);
    }

    /** In DuckDB a row's NULL is a value, so it gets the definition; or, for too many pairs, only whether that is true. */
    private Sql rowIn(Outer outer, Body body) {
        List<Links.Pair> pairs = dice.some(2, dice.oneOf(2, 3), () -> links.pair(outer.columns(), body.columns()));
        Sql row = Sql.list(pairs.stream().map(Links.Pair::left).toList());
        Sql items = Query.items(pairs.stream().map(Links.Pair::right).toList());
        String alias = sources.alias();
        Sql matches = Sql.and(IntStream.range(0, pairs.size())
                .mapToObj(i -> Sql.of("%s = %s.c%s", pairs.get(i).left(), alias, i))
                .toList());
        Sql query = Sql.of("SELECT %s %s", items, body.clauses());
        return body.areFew()
                ? Sql.differing(
                        "((%1$s) %5$sIN (%2$s))",
                        "(true %5$sIN (SELECT %3$s FROM (%2$s) AS %4$s))",
                        row,
                        query,
                        matches,
                        alias,
                        dice.oneOf("", "NOT "))
                : Sql.differing(
                        "(((%1$s) IN (%2$s)) IS TRUE)",
                        "(EXISTS (SELECT 1 FROM (%2$s) AS %4$s WHERE %3$s))", row, query, matches, alias);
    }

    Term value(Outer outer, int depth) {
        if (dice.oneIn(2)) {
            return condition(outer.columns(), outer, depth);
        }
        Body body = body(outer, depth);
        Term column = dice.pick(body.columns());
        // DuckDB respells an interval that leaves a subquery: 30 days become a month.
        return column.kind() == Kind.INTERVAL ? value(outer, depth) : scalar(column, body);
    }

    private Body body(Outer outer, int depth) {
        Relation inner = !outer.columns().isEmpty() && dice.oneIn(5)
                ? correlatedJoin(outer)
                : joins.draw(dice.oneOf(0, 0, 0, 1));
        boolean areFew = Sources.areFew(outer.rows(), inner.rows());
        boolean isCorrelated = !outer.columns().isEmpty()
                && !dice.oneIn(4)
                && (areFew || !inner.uniqueColumns().isEmpty());
        boolean isLookup = isCorrelated && !inner.uniqueColumns().isEmpty() && (!areFew || dice.oneIn(6));
        List<Sql> filters = new ArrayList<>();
        if (isCorrelated) {
            filters.addAll(
                    isLookup ? links.onUniqueKey(outer.columns(), inner) : links.any(outer.columns(), inner.columns()));
        } else if (dice.oneIn(2)) {
            filters.add(new Terms(inner.columns(), dice).condition().sql());
        }
        if (!areFew) {
            sources.requireOptimizer();
        }
        if (depth > 0 && dice.oneIn(4)) {
            Outer around = areFew && dice.oneIn(2)
                    ? new Outer(
                            Stream.concat(outer.columns().stream(), inner.columns().stream())
                                    .toList(),
                            outer.rows() * inner.rows())
                    : new Outer(inner.columns(), inner.rows());
            filters.add(condition(inner.columns(), around, depth - 1).sql());
        }
        return new Body(inner.columns(), inner.where(filters), isLookup, areFew);
    }

    /** A join that reads the outer row in its condition, or in a subquery on one side. */
    private Relation correlatedJoin(Outer outer) {
        Relation left = sources.table();
        Relation right = sources.table();
        if (!Sources.areFew(outer.rows(), left.rows() * right.rows())) {
            return left;
        }
        List<Sql> correlation = links.any(outer.columns(), left.columns());
        if (dice.oneIn(3)) {
            return joins.join(left, right, correlation);
        }
        List<Term> columns = dice.some(2, 4, () -> dice.pick(left.columns()));
        Sql sql = Sql.of("SELECT %s%s %s", dice.oneOf("", "DISTINCT "), Query.items(columns), left.where(correlation));
        Relation side = new Query(sql, columns, columns.size(), false)
                .asRelation(left.rows())
                .as(sources.alias());
        return dice.oneIn(2) ? joins.join(side, right, List.of()) : joins.join(right, side, List.of());
    }

    private Term scalar(Term value, Body body) {
        Aggregates aggregates = new Aggregates(new Terms(List.of(value), dice), dice);
        Term aggregate = value.kind() == Kind.BIGINT && dice.oneIn(2)
                ? aggregates.integer()
                : value.as(Sql.of("%s(%s)", dice.oneOf("min", "max"), value));
        Sql clauses = body.clauses();
        return switch (dice.below(body.hasOneRowAtMost() ? 9 : 6)) {
            case 0, 1, 2 -> aggregate.as(Sql.of("(SELECT %s %s)", aggregate, clauses));
            case 3 -> aggregate.as(Sql.of("(SELECT %s %s%s)", aggregate, clauses, having()));
            case 4 -> value.as(Sql.of("(SELECT %s %s%s)", value, clauses, topN(1)));
            case 5 -> aggregate.as(Sql.of("(SELECT coalesce(%s, %s) %s)", aggregate, zeroOf(value), clauses));
            default -> value.as(Sql.of("(SELECT %s %s)", value, clauses));
        };
    }

    /** Something for an aggregate of no rows to give way to. */
    private static String zeroOf(Term value) {
        return switch (value.kind()) {
            case BIGINT, DECIMAL, DOUBLE -> "0";
            case TEXT -> "''";
            default -> "NULL";
        };
    }

    /** A query of one column. */
    private Sql values(Term value, Body body, Outer outer) {
        Sql clauses = body.clauses();
        return switch (dice.below(14)) {
            case 0 -> Sql.of("SELECT DISTINCT %s %s", value, clauses);
            case 1 -> Sql.of("SELECT %s %s GROUP BY 1%s", value, clauses, having());
            case 2 -> Sql.of("SELECT max(%s) %s%s", value, clauses, dice.oneIn(2) ? having() : Sql.EMPTY);
            case 3 -> Sql.of("SELECT min(%s) %s GROUP BY %s", value, clauses, dice.pick(body.columns()));
            case 4 -> Sql.of("SELECT %s %s%s", value, clauses, topN(dice.oneOf(0, 1, 2, 5)));
            case 5 -> Sql.of("SELECT c0 FROM (SELECT %s AS c0 %s) AS %s", value, clauses, sources.alias());
            case 7 ->
                Sql.of(
                        "SELECT %s %s",
                        outer.columns().isEmpty()
                                ? value
                                : value.as(
                                        Sql.of("coalesce(%s, %s)", value, links.counterpart(value, outer.columns()))),
                        clauses);
            case 6 -> {
                Body other = body(outer, 0);
                yield Sql.of(
                        "SELECT %s %s %s SELECT %s %s",
                        value,
                        clauses,
                        dice.pick(Queries.SET_OPERATORS),
                        links.counterpart(value, other.columns()),
                        other.clauses());
            }
            default -> Sql.of("SELECT %s %s", value, clauses);
        };
    }

    private Sql having() {
        return Sql.of(" HAVING count(*) %s %s", dice.oneOf("=", "<", ">"), dice.below(3));
    }

    private Sql topN(int rows) {
        return Sql.of(" ORDER BY 1%s LIMIT %s%s", dice.oneOf("", " DESC"), rows, dice.oneOf("", "", " OFFSET 1"));
    }
}
