package dev.locust.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws one statement. Every ORDER BY breaks all ties, and LIMIT comes only where the order is known. */
final class Queries {
    static final List<String> SET_OPERATORS = List.of(
            "UNION", "UNION DISTINCT", "UNION ALL", "UNION ALL", "INTERSECT", "INTERSECT ALL", "EXCEPT", "EXCEPT ALL");

    private final RandomTable table;
    private final boolean isInLoadOrder;
    private final Dice dice;
    private final Sources sources;
    private final Joins joins;
    private final Subqueries subqueries;

    /** Changes, and queries of one table, go to the first table. */
    Queries(List<RandomTable> tables, boolean isInLoadOrder, Dice dice) {
        this.isInLoadOrder = isInLoadOrder;
        this.table = tables.getFirst();
        this.dice = dice;
        this.sources = new Sources(tables, dice);
        this.joins = new Joins(sources, this::derivedTable, dice);
        this.subqueries = new Subqueries(sources, joins, dice);
    }

    Query overOneTable() {
        return dice.oneIn(12) ? reckless() : select(nested(2), Nesting.NONE);
    }

    Query over(Relation from) {
        return select(from, Nesting.NONE);
    }

    Query overSeveralTables() {
        if (!dice.oneIn(8)) {
            return compound(dice.oneOf(1, 1, 2));
        }
        Relation named = selectAsRelation(joins.draw(dice.below(2)), Nesting.NONE);
        sources.add(new Relation(Sql.of("w"), named.columns(), List.of(), named.rows()));
        Query body = compound(1);
        return new Query(
                Sql.of("WITH %s %s", definitionOfW(named), body.sql()),
                body.columns(),
                body.exactColumns(),
                body.isOrdered());
    }

    private Sql definitionOfW(Relation query) {
        int width = query.columns().size();
        return Sql.differing(
                dice.oneOf(
                        "w AS %1$s",
                        "w AS MATERIALIZED %1$s",
                        "w AS NOT MATERIALIZED %1$s",
                        "earlier(%2$s) AS %1$s, w(%3$s) AS (FROM earlier)",
                        "earlier(%2$s) AS %1$s, w(%3$s) AS (SELECT earlier.* FROM earlier)"),
                "w AS %1$s",
                query.sql(),
                Query.names("e", width),
                Query.names("c", width));
    }

    /** Whether the query drawn would take too long without the optimizer. */
    boolean needsOptimizer() {
        return sources.needsOptimizer();
    }

    /** Where a SELECT has a subquery. */
    private enum Nesting {
        NONE,
        WHERE,
        ITEMS,
        HAVING
    }

    Sql delete() {
        return Sql.of("DELETE FROM %s WHERE %s", table.name(), someRows());
    }

    /** Gives some rows values that the column already has, so that all that is known of it stays true. */
    Sql update() {
        List<Term> columns = table.relation().columns();
        Term column = dice.pick(columns.subList(2, columns.size()));
        Object value = column.samples().isEmpty() || dice.oneIn(4) ? "NULL" : dice.pick(column.samples());
        return Sql.of(
                "UPDATE %s SET %s = %s WHERE %s", table.name(), column.sql().locust(), value, someRows());
    }

    /** Only rows that were deleted are inserted, from a copy whose name starts with {@code all_}, so unique columns stay so. */
    static Sql anyWrite(RandomTable table, Dice dice) {
        Queries queries = new Queries(List.of(table), false, dice);
        return switch (dice.below(8)) {
            case 0, 1 -> queries.delete();
            case 2, 3 -> queries.update();
            case 4 ->
                Sql.of("DELETE FROM %s%s", table.name(), dice.oneOf("", " WHERE id % 9 > 0", " WHERE shuffled = 0"));
            default ->
                Sql.of(
                        "INSERT INTO %1$s SELECT * FROM all_%1$s WHERE id NOT IN (SELECT id FROM %1$s) AND shuffled %% %2$s = 0",
                        table.name(), dice.oneOf(1, 1, 2, 7));
        };
    }

    private Sql someRows() {
        Term condition = new Terms(table.relation().columns(), dice).condition();
        return Sql.of("(%s OR id < %s) AND shuffled %% %s = 0", condition, table.rows() / 8, dice.oneOf(2, 3, 5, 11));
    }

    private Relation nested(int depth) {
        return depth > 0 && dice.oneIn(4)
                ? selectAsRelation(nested(depth - 1), Nesting.NONE).as("s")
                : table.relation();
    }

    private Relation selectAsRelation(Relation from, Nesting nesting) {
        return select(from, nesting).asRelation(from.rows() + 1);
    }

    private Relation derivedTable(int depth) {
        Relation from = joins.draw(depth);
        if (dice.oneIn(5)) {
            Relation other = joins.draw(depth);
            return setOperation(from, other)
                    .asRelation(from.rows() + other.rows())
                    .as(sources.alias());
        }
        return selectAsRelation(from, dice.oneIn(6) ? dice.oneOf(Nesting.values()) : Nesting.NONE)
                .as(sources.alias());
    }

    private Query compound(int depth) {
        return switch (dice.below(10)) {
            case 0 -> setOperation(joins.draw(depth - 1), joins.draw(depth - 1));
            case 1, 2, 3, 4 ->
                select(
                        joins.draw(depth - 1),
                        dice.oneOf(
                                Nesting.WHERE,
                                Nesting.WHERE,
                                Nesting.WHERE,
                                Nesting.ITEMS,
                                Nesting.ITEMS,
                                Nesting.HAVING));
            case 5 -> select(dice.oneIn(2) ? joinOnSubquery() : joins.draw(depth), Nesting.NONE);
            default -> select(joins.draw(depth), Nesting.NONE);
        };
    }

    private Relation joinOnSubquery() {
        Relation left = sources.table();
        Relation right = sources.table();
        Relation side = dice.oneOf(left, right);
        Term test = subqueries.condition(side.columns(), new Subqueries.Outer(side.columns(), side.rows()), 0);
        return joins.join(left, right, List.of(test.sql()));
    }

    private Query setOperation(Relation left, Relation right) {
        List<Term> first = dice.some(1, 3, new Terms(focus(left.columns()), dice)::any);
        List<Term> columns = first;
        Sql sql = Sql.of("SELECT %s %s", Query.items(first), left.where(filters(left)));
        for (int more = dice.oneOf(1, 1, 2); more > 0; more--) {
            List<Term> next = first.stream()
                    .map(column -> new Links(dice).counterpart(column, right.columns()))
                    .toList();
            List<Term> soFar = columns;
            columns = IntStream.range(0, next.size())
                    .mapToObj(i -> soFar.get(i).widenedFor(next.get(i)))
                    .toList();
            sql = Sql.of(
                    "%s %s SELECT %s %s",
                    sql, dice.pick(SET_OPERATORS), Query.items(next), right.where(filters(right)));
        }
        return sortedOrNot(sql, columns, columns.size());
    }

    private List<Sql> filters(Relation from) {
        return dice.some(0, 1, () -> new Terms(from.columns(), dice).condition().sql());
    }

    /** Half the queries keep to a few columns that repeat their values, where the engine works on codes throughout. */
    private List<Term> focus(List<Term> columns) {
        List<Term> repeating = columns.stream()
                .filter(column ->
                        Set.copyOf(column.samples()).size() < column.samples().size())
                .toList();
        return repeating.isEmpty() || dice.oneIn(2) ? columns : dice.some(1, 4, () -> dice.pick(repeating));
    }

    /** Arithmetic with no regard for overflow, which every row that passes the filter must reach. */
    private Query reckless() {
        Terms terms = new Terms(table.relation().columns(), dice);
        Term x = dice.pick(table.relation().columns().stream()
                .filter(column -> column.kind() == Kind.BIGINT)
                .toList());
        Term y = dice.oneIn(2)
                ? terms.draw(Kind.BIGINT, 1)
                : Term.literal(Kind.BIGINT, dice.anyLong() >> dice.oneOf(0, 1, 30, 55, 61));
        Term result =
                Term.of(Kind.BIGINT, Sql.of(dice.oneOf("(%s + %s)", "(%s - %s)", "(%2$s - %1$s)", "(%s * %s)"), x, y));
        Sql sql = Sql.of(
                "SELECT %s AS c0, count(*) AS c1 FROM %s WHERE %s GROUP BY 1",
                result, table.source(), terms.condition());
        return new Query(sql, List.of(result, Aggregates.count(Sql.EMPTY)), 2, false, true, List.of());
    }

    private Query select(Relation from, Nesting nesting) {
        Terms terms = new Terms(focus(from.columns()), dice);
        Subqueries.Outer outer = new Subqueries.Outer(from.columns(), from.rows());
        List<Sql> filters = dice.some(0, 1, () -> terms.condition().sql());
        if (nesting == Nesting.WHERE) {
            filters.addAll(dice.some(1, dice.oneOf(1, 1, 2), () -> subqueryFilter(terms, outer)));
        }
        Sql source = from.where(filters);
        if (nesting == Nesting.ITEMS) {
            return withSubqueryItem(terms, subqueries.value(outer, 1), source);
        }
        if (nesting == Nesting.HAVING) {
            return withSubqueryOnGroups(from, terms, source);
        }
        return switch (dice.below(10)) {
            case 0 -> whole("SELECT DISTINCT", dice.some(1, 3, terms::any), List.of(), source);
            case 1 -> whole("SELECT", dice.some(1, 2, terms::any), List.of(), source);
            case 2, 3 ->
                from.uniqueColumns().isEmpty()
                        ? whole("SELECT", dice.some(2, 5, terms::any), List.of(), source)
                        : rows(from, terms, source, nesting);
            case 4 -> dice.oneIn(2) ? distinctOn(terms, source) : groupingSets(from, terms, source);
            default -> grouped(terms, source);
        };
    }

    /** Only a subquery that must hold by itself can become a semi or anti join; under OR or NOT, its NULL matters. */
    private Sql subqueryFilter(Terms terms, Subqueries.Outer outer) {
        Term test = subqueries.condition(outer.columns(), outer, 1);
        return switch (dice.below(8)) {
            case 0 -> Sql.of("(%s OR %s)", test, terms.condition());
            case 1 -> Sql.of(dice.oneOf("(NOT %s)", "(%s IS NULL)", "(%s IS NOT TRUE)"), test);
            default -> test.sql();
        };
    }

    private Query withSubqueryItem(Terms terms, Term subquery, Sql source) {
        Terms around = new Terms(List.of(subquery), dice);
        return switch (dice.below(5)) {
            case 0 ->
                whole(
                        "SELECT",
                        List.of(subquery, new Aggregates(terms, dice).exact()),
                        List.of(),
                        Sql.of("%s GROUP BY 1", source));
            case 1 -> whole("SELECT", List.of(new Aggregates(around, dice).exact()), List.of(), source);
            case 2 -> whole("SELECT", List.of(terms.any(), around.draw(subquery.kind(), 1)), List.of(), source);
            default -> whole("SELECT", List.of(terms.any(), subquery), List.of(), source);
        };
    }

    /** The subquery may read the group keys. */
    private Query withSubqueryOnGroups(Relation from, Terms terms, Sql source) {
        List<Term> keys = dice.some(0, 2, () -> dice.pick(from.columns()));
        List<Term> columns = new ArrayList<>(keys);
        columns.add(new Aggregates(terms, dice).exact());
        Sql groups = keys.isEmpty()
                ? source
                : Sql.of("%s GROUP BY %s", source, Sql.list(keys).locust());
        Term test = subqueries.condition(columns, new Subqueries.Outer(keys, from.rows()), 1);
        return whole("SELECT", columns, List.of(), Sql.of("%s HAVING %s", groups, test));
    }

    private Query distinctOn(Terms terms, Sql source) {
        List<Term> columns = dice.some(2, 4, () -> computed(terms));
        List<Integer> positions =
                IntStream.rangeClosed(1, columns.size()).boxed().toList();
        Sql sql = Sql.of(
                "SELECT DISTINCT ON (%s) %s %s ORDER BY %s%s",
                Sql.list(positions.subList(0, dice.oneOf(1, 1, 2))),
                Query.items(columns),
                source,
                Sql.list(positions.stream().map(this::sortKey).toList()),
                limit());
        return new Query(sql, columns, columns.size(), true);
    }

    private Query groupingSets(Relation from, Terms terms, Sql source) {
        List<Term> keys = dice.some(1, 3, () -> dice.pick(from.columns())).stream()
                .distinct()
                .toList();
        Sql all = Sql.list(keys);
        Sql sets = switch (dice.below(4)) {
            case 0 -> Sql.of("ROLLUP (%s)", all);
            case 1 -> Sql.of("CUBE (%s)", all);
            case 2 -> Sql.of("%s, ROLLUP (%s)", keys.getLast(), all);
            default ->
                Sql.of(
                        "GROUPING SETS ((%s), (%s), (%s))",
                        all, dice.pick(keys), dice.oneIn(2) ? Sql.EMPTY : keys.getFirst());
        };
        List<Term> columns = new ArrayList<>(keys);
        columns.addAll(dice.some(0, 1, () -> Aggregates.count(Sql.of("grouping(%s)", all))));
        columns.addAll(dice.some(1, 2, new Aggregates(terms, dice)::exact));
        Sql having = dice.oneIn(4) ? Sql.of(" HAVING %s", new Terms(columns, dice).condition()) : Sql.EMPTY;
        return whole("SELECT", columns, List.of(), Sql.of("%s GROUP BY %s%s", source, sets, having));
    }

    /** Rows in the order of a scan, or sorted by keys that need not be selected. */
    private Query rows(Relation from, Terms terms, Sql source, Nesting nesting) {
        List<Term> columns = dice.some(1, 4, terms::any);
        Sql order;
        if (isInLoadOrder && dice.oneIn(3)) {
            // A subquery runs as a join, which promises no order.
            order = Sql.differing(
                    nesting == Nesting.NONE ? "" : " ORDER BY %s",
                    " ORDER BY %s",
                    from.uniqueColumns().getFirst());
        } else {
            List<Sql> keys = dice.some(0, 2, () -> sortKey(computed(terms)));
            keys.add(sortKey(dice.pick(from.uniqueColumns())));
            order = Sql.of(" ORDER BY %s", Sql.list(keys));
        }
        return new Query(
                Sql.of("SELECT %s %s%s%s", Query.items(columns), source, order, limit()),
                columns,
                columns.size(),
                true);
    }

    /** A literal alone would be read as a position, or refused. */
    static Term computed(Terms terms) {
        Term term = terms.any();
        return term.sql().locust().matches("[-( ]+[\\d.]+\\)+|'[^|]*'|true|false") ? computed(terms) : term;
    }

    private Query grouped(Terms terms, Sql source) {
        List<Term> keys = dice.some(0, dice.oneOf(1, 2, 4), () -> computed(terms));
        List<Term> exact = new ArrayList<>(keys);
        exact.addAll(dice.some(1, 3, new Aggregates(terms, dice)::exact));
        List<Term> approximate = dice.some(0, 1, new Aggregates(terms, dice)::approximate);
        Sql having = dice.oneIn(5)
                ? Sql.of(" HAVING %s", new Terms(exact.subList(keys.size(), exact.size()), dice).condition())
                : Sql.EMPTY;
        if (keys.isEmpty()) {
            return whole("SELECT", exact, approximate, Sql.of("%s%s", source, having));
        }
        Sql positions = Sql.list(IntStream.rangeClosed(1, keys.size()).boxed().toList());
        // Grouping is implicit only for items that read a column; constants alone leave one row, as in PostgreSQL.
        boolean mayImply = keys.stream().anyMatch(terms::readsColumn);
        if (mayImply && dice.oneIn(3)) {
            List<Term> columns =
                    Stream.concat(exact.stream(), approximate.stream()).toList();
            Sql implicit = Sql.differing(
                    "SELECT %1$s %2$s%4$s%5$s",
                    "SELECT %1$s %2$s GROUP BY %3$s%4$s ORDER BY %3$s%5$s",
                    Query.items(columns),
                    source,
                    positions,
                    having,
                    limit());
            return new Query(implicit, columns, exact.size(), true);
        }
        Sql spelled = mayImply && dice.oneIn(5) ? Sql.of("ALL") : dice.oneOf(Sql.list(keys), positions);
        Sql groupBy = new Sql(spelled.locust(), positions.duck());
        return whole("SELECT", exact, approximate, Sql.of("%s GROUP BY %s%s", source, groupBy, having));
    }

    /** The approximate columns come last. */
    Query whole(String select, List<Term> exact, List<Term> approximate, Sql rest) {
        List<Term> columns = Stream.concat(exact.stream(), approximate.stream()).toList();
        return sortedOrNot(Sql.of("%s %s %s", select, Query.items(columns), rest), columns, exact.size());
    }

    /** The rows in any order, or sorted by all the exact columns. */
    private Query sortedOrNot(Sql sql, List<Term> columns, int exactColumns) {
        if (dice.oneIn(2)) {
            return new Query(sql, columns, exactColumns, false);
        }
        if (exactColumns == columns.size() && dice.oneIn(8)) {
            return new Query(Sql.of("%s ORDER BY %s%s", sql, sortKey("ALL"), limit()), columns, exactColumns, true);
        }
        List<Sql> keys = IntStream.rangeClosed(1, exactColumns)
                .mapToObj(this::sortKey)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.rotate(keys, dice.below(keys.size()));
        return new Query(Sql.of("%s ORDER BY %s%s", sql, Sql.list(keys), limit()), columns, exactColumns, true);
    }

    Sql sortKey(Object key) {
        return Sql.of("%s%s%s", key, dice.oneOf("", " DESC"), dice.oneOf("", "", " NULLS FIRST", " NULLS LAST"));
    }

    private Sql limit() {
        Sql limit = dice.oneIn(3)
                ? Sql.differing(dice.oneOf("", "", "", " LIMIT ALL"), "")
                : Sql.differing(
                        dice.oneIn(8) ? " FETCH FIRST %s ROWS ONLY" : " LIMIT %s",
                        " LIMIT %s",
                        dice.oneOf(1, 3, 10, 100, 100, 1500, dice.below(table.rows() + 2)));
        return dice.oneIn(6)
                ? Sql.of("%s OFFSET %s", limit, dice.oneOf(1, 2, dice.below(table.rows() / 2 + 2)))
                : limit;
    }
}
