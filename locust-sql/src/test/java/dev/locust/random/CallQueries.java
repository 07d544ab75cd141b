package dev.locust.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Draws queries of one table around the calls of {@link Forms}. */
record CallQueries(Relation table, Queries queries, Dice dice) {
    /** Half show the calls' values. The others filter, group and sort by them. */
    Query ofFunctions() {
        List<Term> calls = dice.some(1, 2, this::function);
        List<Term> columns = new ArrayList<>(table.uniqueColumns());
        columns.addAll(calls);
        if (dice.oneIn(2)) {
            List<Term> close = dice.some(0, dice.below(2), () -> call(Forms.CLOSE_FUNCTIONS, Sql.EMPTY));
            return queries.whole("SELECT", columns.subList(1, columns.size()), close, filtered());
        }
        Sql sql = Sql.of("SELECT %s FROM %s", Query.items(columns), table.sql());
        Relation inner = new Query(sql, columns, columns.size(), false).asRelation(table.rows());
        List<Term> named = inner.columns();
        return queries.over(
                new Relation(inner.sql(), named.subList(2, named.size()), named.subList(0, 2), table.rows()).as("s"));
    }

    private Term function() {
        List<Term> columns = new ArrayList<>(table.columns());
        if (dice.oneIn(4)) {
            Term inner = call(Forms.FUNCTIONS, Sql.EMPTY);
            columns.removeIf(column -> column.kind() == inner.kind());
            columns.add(inner);
        }
        return dice.pick(Forms.FUNCTIONS).fill(columns, Sql.EMPTY, dice);
    }

    Query ofAggregates() {
        List<Term> exact = dice.some(0, 2, () -> Queries.computed(terms()));
        Sql positions = Sql.list(IntStream.rangeClosed(1, exact.size()).boxed().toList());
        Sql rest = exact.isEmpty() ? filtered() : Sql.of("%s GROUP BY %s", filtered(), positions);
        exact.addAll(
                dice.some(1, 2, () -> call(dice.oneIn(3) ? Forms.ORDERED_AGGREGATES : Forms.AGGREGATES, filter())));
        return queries.whole("SELECT", exact, dice.some(0, 1, () -> call(Forms.CLOSE_AGGREGATES, filter())), rest);
    }

    Query ofWindows() {
        WindowNames names = new WindowNames(dice);
        Sql shared = partition();
        Supplier<Sql> partitions = () -> dice.oneIn(2) ? shared : partition();
        List<Term> exact = new ArrayList<>(List.of(dice.pick(table.uniqueColumns())));
        exact.addAll(dice.some(1, dice.oneOf(1, 1, 2), () -> window(partitions.get(), names)));
        List<Term> close = dice.oneIn(4) ? List.of(framed(Forms.CLOSE_AGGREGATES, partitions.get(), names)) : List.of();
        Sql qualify = dice.oneIn(5)
                ? Sql.of(
                        " QUALIFY row_number()%s %s",
                        names.over(partitions.get(), order(false), ""), dice.oneOf("= 1", "<= 2"))
                : Sql.EMPTY;
        return queries.whole("SELECT", exact, close, Sql.of("%s%s%s", filtered(), names.clause(), qualify));
    }

    private Term window(Sql partition, WindowNames names) {
        return switch (dice.below(6)) {
            case 0 -> call(Forms.RANKS, names.over(partition, order(true), ""));
            case 1 -> call(Forms.NEIGHBOURS, names.over(partition, order(false), ""));
            case 2 -> call(Forms.PLACES, names.over(partition, order(false), " ROWS " + frame()));
            default -> framed(Forms.AGGREGATES, partition, names);
        };
    }

    private Term framed(List<Form> aggregates, Sql partition, WindowNames names) {
        Sql over = switch (dice.below(5)) {
            case 0 -> names.over(partition, Sql.EMPTY, "");
            case 1 -> names.over(partition, order(true), "");
            case 2 -> names.over(partition, order(true), " GROUPS " + frame());
            default -> names.over(partition, order(false), " ROWS " + frame());
        };
        return call(aggregates, Sql.of("%s%s", filter(), over));
    }

    private String frame() {
        return TickWindows.frame(dice, "%s", false);
    }

    private Sql partition() {
        List<Term> keys = dice.some(0, dice.oneOf(1, 2), () -> Queries.computed(terms()));
        return keys.isEmpty() ? Sql.EMPTY : Sql.of("PARTITION BY %s", Sql.list(keys));
    }

    private Sql order(boolean mayTie) {
        List<Sql> keys = dice.some(mayTie ? 1 : 0, dice.oneOf(1, 2), () -> queries.sortKey(Queries.computed(terms())));
        if (!mayTie) {
            keys.add(queries.sortKey(dice.pick(table.uniqueColumns())));
        }
        return Sql.of(" ORDER BY %s", Sql.list(keys));
    }

    private Term call(List<Form> forms, Sql suffix) {
        return dice.pick(forms).fill(table.columns(), suffix, dice);
    }

    private Sql filter() {
        return dice.oneIn(6) ? Sql.of(" FILTER (WHERE %s)", terms().condition()) : Sql.EMPTY;
    }

    private Sql filtered() {
        return table.where(dice.oneIn(3) ? List.of(terms().condition().sql()) : List.of());
    }

    private Terms terms() {
        return new Terms(table.columns(), dice);
    }
}
