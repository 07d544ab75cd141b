package dev.locust.random;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Draws FROM clauses. */
final class Joins {
    private final Sources sources;
    private final IntFunction<Relation> derivedTables;
    private final Links links;
    private final Dice dice;

    /** @param derivedTables draws a subquery in FROM, of at most the given depth */
    Joins(Sources sources, IntFunction<Relation> derivedTables, Dice dice) {
        this.sources = sources;
        this.derivedTables = derivedTables;
        this.links = new Links(dice);
        this.dice = dice;
    }

    Relation draw(int depth) {
        if (depth <= 0) {
            return sources.any();
        }
        return switch (dice.below(8)) {
            case 0, 1 -> commaList(depth - 1);
            case 2, 3 -> item(depth);
            default -> join(depth - 1);
        };
    }

    private Relation item(int depth) {
        return switch (depth <= 0 ? -1 : dice.below(8)) {
            case 0, 1, 2 -> derivedTables.apply(depth - 1);
            case 3 -> dice.oneIn(2) ? using() : natural();
            case 4 -> join(depth - 1).parenthesized();
            default -> sources.any();
        };
    }

    private Relation join(int depth) {
        Relation left = depth > 0 && dice.oneIn(3) ? join(depth - 1) : item(depth);
        return join(left, partnerOf(left, depth), List.of());
    }

    Relation join(Relation left, Relation right, List<Sql> moreConditions) {
        if (Sources.areFew(left, right) && dice.oneIn(15)) {
            return both(Sql.of("%s CROSS JOIN %s", left.sql(), right.sql()), left, right, List.of());
        }
        List<Sql> conditions = conditions(left, right);
        conditions.addAll(moreConditions);
        Sql on = Sql.and(conditions);
        if (dice.oneIn(6)) {
            Sql sql = Sql.of("%s %s JOIN %s ON %s", left.sql(), dice.oneOf("SEMI", "ANTI"), right.sql(), on);
            return new Relation(sql, left.columns(), List.of(), left.rows());
        }
        return both(Sql.of("%s %s %s ON %s", left.sql(), kind(), right.sql(), on), left, right, List.of());
    }

    private String kind() {
        return dice.oneOf("JOIN", "INNER JOIN", "LEFT JOIN", "LEFT OUTER JOIN", "RIGHT JOIN", "FULL JOIN");
    }

    private Relation commaList(int depth) {
        Relation list = item(depth);
        long productRows = list.rows();
        for (int more = dice.oneOf(1, 1, 2, 3); more > 0; more--) {
            Relation next = partnerOf(list, more == 1 ? depth : 0);
            if (Sources.areFew(productRows, next.rows())) {
                productRows *= next.rows();
            } else {
                sources.requireOptimizer();
            }
            List<Sql> conditions = new ArrayList<>(list.conditions());
            conditions.addAll(conditions(list, next));
            list = both(Sql.of("%s, %s", list.sql(), next.sql()), list, next, conditions);
        }
        return list;
    }

    /** The merged columns have no table's name, so a subquery keeps them from clashing with others. */
    private Relation using() {
        Relation left = sources.table();
        Relation right = sources.table();
        Set<Term> keys = new LinkedHashSet<>(dice.some(1, dice.oneOf(1, 2), () -> dice.pick(left.columns())));
        if (!Sources.areFew(left, right)) {
            keys.add(dice.pick(left.uniqueColumns()));
        }
        Relation joined = both(Sql.EMPTY, left, right, List.of());
        List<Term> merged =
                keys.stream().map(key -> key.named(key.columnName())).toList();
        List<Term> columns = new ArrayList<>(merged);
        columns.addAll(dice.some(2, 4, () -> dice.pick(joined.columns())));
        Sql sql = Sql.of(
                "SELECT %s FROM %s %s %s USING (%s)",
                Query.items(columns),
                left.sql(),
                kind(),
                right.sql(),
                Sql.list(merged.stream().map(Term::columnName).toList()));
        return new Query(sql, columns, columns.size(), false)
                .asRelation(joined.rows())
                .as(sources.alias());
    }

    /** The sides share only the names of the keys, which {@code *} gives once and first if it has both sides. */
    private Relation natural() {
        Relation left = sources.table();
        Relation right = sources.table();
        Set<Term> keys = new LinkedHashSet<>(dice.some(1, dice.oneOf(1, 3), () -> dice.pick(left.columns())));
        if (!Sources.areFew(left, right)) {
            keys.add(dice.pick(left.uniqueColumns()));
        }
        List<Term> shared =
                keys.stream().map(key -> key.named(key.columnName())).toList();
        List<String> names = shared.stream().map(Term::columnName).toList();
        Term own = dice.pick(left.columns());
        Term other = dice.pick(right.columns());
        boolean keepsRight = !dice.oneIn(5);
        List<Term> columns = new ArrayList<>(shared);
        columns.add(keepsRight ? columns.size() : 0, own.named("own"));
        if (keepsRight) {
            columns.add(other.named("other"));
        }
        Sql join = Sql.of(
                "(SELECT %s AS own, %s FROM %s) AS %s NATURAL %s (SELECT %s, %s AS other FROM %s) AS %s",
                own,
                Sql.list(names),
                left.sql(),
                sources.alias(),
                keepsRight ? kind() : dice.oneOf("SEMI JOIN", "ANTI JOIN"),
                Sql.list(names.reversed()),
                other,
                right.sql(),
                sources.alias());
        Sql sql = Sql.differing(
                "SELECT * FROM (SELECT * FROM %1$s) AS %3$s(%4$s)",
                "SELECT %2$s FROM %1$s", join, Query.items(columns), sources.alias(), Query.names("c", columns.size()));
        return new Query(sql, columns, columns.size(), false)
                .asRelation(both(join, left, right, List.of()).rows())
                .as(sources.alias());
    }

    private Relation partnerOf(Relation left, int depth) {
        Relation right = item(depth);
        boolean hasUniqueKey =
                !left.uniqueColumns().isEmpty() || !right.uniqueColumns().isEmpty();
        return hasUniqueKey || Sources.areFew(left, right) ? right : sources.table();
    }

    private List<Sql> conditions(Relation left, Relation right) {
        if (Sources.areFew(left, right)) {
            return links.any(left.columns(), right.columns());
        }
        return right.uniqueColumns().isEmpty()
                ? links.onUniqueKey(right.columns(), left)
                : links.onUniqueKey(left.columns(), right);
    }

    private static Relation both(Sql sql, Relation left, Relation right, List<Sql> conditions) {
        List<Term> columns =
                Stream.concat(left.columns().stream(), right.columns().stream()).toList();
        long pairs = Sources.areFew(left, right) ? left.rows() * right.rows() : 0;
        return new Relation(sql, columns, List.of(), Math.max(pairs, left.rows() + right.rows()), conditions);
    }
}
