package dev.locust.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws queries over a table. Every ORDER BY breaks all ties, and LIMIT comes only where the order is known. */
final class Queries {
    /** The digits that summing a table's rows can add. */
    private static final int ROW_DIGITS = 6;

    private final RandomTable table;
    private final boolean isInLoadOrder;
    private final Dice dice;

    Queries(RandomTable table, boolean isInLoadOrder, Dice dice) {
        this.isInLoadOrder = isInLoadOrder;
        this.table = table;
        this.dice = dice;
    }

    Query draw() {
        return dice.oneIn(12) ? reckless() : select(relation(2));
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

    private Sql someRows() {
        Term condition = new Terms(table.relation().columns(), dice).condition();
        return Sql.of("(%s OR id < %s) AND shuffled %% %s = 0", condition, table.rows() / 8, dice.oneOf(2, 3, 5, 11));
    }

    /** Each further kind of FROM clause is one more case here. */
    private Relation relation(int depth) {
        return depth > 0 && dice.oneIn(4) ? select(relation(depth - 1)).asRelation() : table.relation();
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
                "SELECT %s AS c0, count(*) AS c1 FROM %s WHERE %s GROUP BY 1", result, table.name(), terms.condition());
        return new Query(sql, List.of(result, count(Sql.EMPTY)), 2, false, true);
    }

    private Query select(Relation from) {
        Terms terms = new Terms(focus(from.columns()), dice);
        Sql source =
                Sql.of("FROM %s%s", from.sql(), dice.oneIn(2) ? Sql.of(" WHERE %s", terms.condition()) : Sql.EMPTY);
        return switch (dice.below(8)) {
            case 0 -> whole("SELECT DISTINCT", dice.some(1, 3, terms::any), List.of(), source);
            case 1 -> whole("SELECT", dice.some(1, 2, terms::any), List.of(), source);
            case 2, 3 -> from.uniqueColumns().isEmpty() ? grouped(terms, source) : rows(from, terms, source);
            default -> grouped(terms, source);
        };
    }

    /** Rows in the order of a scan, or sorted by keys that need not be selected. */
    private Query rows(Relation from, Terms terms, Sql source) {
        List<Term> columns = dice.some(1, 4, terms::any);
        Sql order;
        if (isInLoadOrder && dice.oneIn(3)) {
            order = Sql.differing("", " ORDER BY %s", from.uniqueColumns().getFirst());
        } else {
            List<Sql> keys = dice.some(0, 2, () -> sortKey(computed(terms)));
            keys.add(sortKey(dice.pick(from.uniqueColumns())));
            order = Sql.of(" ORDER BY %s", Sql.list(keys));
        }
        return new Query(
                Sql.of("SELECT %s %s%s%s", items(columns), source, order, limit()), columns, columns.size(), true);
    }

    /** A literal alone would be read as a position, or refused. */
    private static Term computed(Terms terms) {
        Term term = terms.any();
        return term.sql().locust().matches("[-( ]+[\\d.]+\\)+|'[^|]*'|true|false") ? computed(terms) : term;
    }

    private Query grouped(Terms terms, Sql source) {
        List<Term> keys = dice.some(0, dice.oneOf(1, 2, 4), () -> computed(terms));
        List<Term> exact = new ArrayList<>(keys);
        exact.addAll(dice.some(1, 3, () -> exactAggregate(terms)));
        List<Term> approximate = dice.some(0, 1, () -> approximateAggregate(terms));
        Sql having = dice.oneIn(5)
                ? Sql.of(" HAVING %s", new Terms(exact.subList(keys.size(), exact.size()), dice).condition())
                : Sql.EMPTY;
        if (keys.isEmpty()) {
            return whole("SELECT", exact, approximate, Sql.of("%s%s", source, having));
        }
        Sql positions = Sql.list(IntStream.rangeClosed(1, keys.size()).boxed().toList());
        // Grouping is implicit only for items that read a column; constants alone leave one row, as in PostgreSQL.
        if (dice.oneIn(3) && keys.stream().anyMatch(terms::readsColumn)) {
            List<Term> columns =
                    Stream.concat(exact.stream(), approximate.stream()).toList();
            Sql implicit = Sql.differing(
                    "SELECT %1$s %2$s%4$s%5$s",
                    "SELECT %1$s %2$s GROUP BY %3$s%4$s ORDER BY %3$s%5$s",
                    items(columns),
                    source,
                    positions,
                    having,
                    limit());
            return new Query(implicit, columns, exact.size(), true);
        }
        Sql groupBy = new Sql((dice.oneIn(2) ? Sql.list(keys) : positions).locust(), positions.duck());
        return whole("SELECT", exact, approximate, Sql.of("%s GROUP BY %s%s", source, groupBy, having));
    }

    /** The rows in any order, or sorted by all the exact columns. */
    private Query whole(String select, List<Term> exact, List<Term> approximate, Sql rest) {
        List<Term> columns = Stream.concat(exact.stream(), approximate.stream()).toList();
        Sql sql = Sql.of("%s %s %s", select, items(columns), rest);
        if (dice.oneIn(2)) {
            return new Query(sql, columns, exact.size(), false);
        }
        List<Sql> keys = IntStream.rangeClosed(1, exact.size())
                .mapToObj(this::sortKey)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.rotate(keys, dice.below(keys.size()));
        return new Query(Sql.of("%s ORDER BY %s%s", sql, Sql.list(keys), limit()), columns, exact.size(), true);
    }

    private Term exactAggregate(Terms terms) {
        Term any = terms.any();
        Term number = terms.draw(dice.oneOf(Kind.BIGINT, Kind.BIGINT, Kind.DECIMAL), dice.below(3));
        Sql filter = filter(terms);
        return switch (dice.below(8)) {
            case 0, 1 -> count(Sql.of("count(%s)%s", dice.oneOf("*", "0"), filter));
            case 2 -> count(Sql.of("count(%s)%s", any, filter));
            case 3 -> count(Sql.of("count(DISTINCT %s)%s", any, filter));
            case 4, 5 -> any.as(Sql.of("%s(%s)%s", dice.oneOf("min", "max"), any, filter));
            default -> sum(number, filter);
        };
    }

    private static Term count(Sql sql) {
        return Term.of(Kind.BIGINT, ROW_DIGITS, 0, sql);
    }

    private Term sum(Term number, Sql filter) {
        int digits = number.digits() + ROW_DIGITS;
        if (digits > Term.DECIMAL_DIGITS) {
            return number.as(Sql.of("max(%s)%s", number, filter));
        }
        boolean widens = number.kind() == Kind.BIGINT && digits > 18;
        Sql sql = Sql.of(
                widens ? "sum(%sCAST(%s AS DECIMAL(19,0)))%s" : "sum(%s%s)%s",
                dice.oneIn(8) ? "DISTINCT " : "",
                number,
                filter);
        return Term.of(widens ? Kind.DECIMAL : number.kind(), digits, number.scale(), sql);
    }

    /** Large doubles of both signs cancel, and leave a sum that depends on their order; their sizes do not. */
    private Term approximateAggregate(Terms terms) {
        Term number = terms.draw(dice.oneOf(Kind.BIGINT, Kind.DECIMAL, Kind.DOUBLE, Kind.DOUBLE), dice.below(3));
        boolean isDouble = number.kind() == Kind.DOUBLE;
        String function = isDouble && dice.oneIn(2) ? "sum" : "avg";
        return Term.of(
                Kind.DOUBLE,
                Sql.of(
                        isDouble && number.digits() > 3 ? "%s(abs(%s))%s" : "%s(%s)%s",
                        function,
                        number,
                        filter(terms)));
    }

    private Sql filter(Terms terms) {
        return dice.oneIn(5) ? Sql.of(" FILTER (WHERE %s)", terms.condition()) : Sql.EMPTY;
    }

    private Sql sortKey(Object key) {
        return Sql.of("%s%s%s", key, dice.oneOf("", " DESC"), dice.oneOf("", "", " NULLS FIRST", " NULLS LAST"));
    }

    private Sql limit() {
        Sql limit = dice.oneIn(3)
                ? Sql.EMPTY
                : Sql.of(" LIMIT %s", dice.oneOf(1, 3, 10, 100, 100, 1500, dice.below(table.rows() + 2)));
        return dice.oneIn(6)
                ? Sql.of("%s OFFSET %s", limit, dice.oneOf(1, 2, dice.below(table.rows() / 2 + 2)))
                : limit;
    }

    private static Sql items(List<Term> columns) {
        return Sql.list(IntStream.range(0, columns.size())
                .mapToObj(i -> Sql.of("%s AS c%s", columns.get(i), i))
                .toList());
    }
}
