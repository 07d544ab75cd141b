package dev.locust.random;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What may follow FROM, and the columns that it offers.
 *
 * @param uniqueColumns columns that each tell all rows apart; the first, if there is one, rises in the order of a scan
 * @param rows about the most that it can have
 * @param conditions those that join the items of a comma list, and belong in WHERE
 */
record Relation(Sql sql, List<Term> columns, List<Term> uniqueColumns, long rows, List<Sql> conditions) {
    Relation(Sql sql, List<Term> columns, List<Term> uniqueColumns, long rows) {
        this(sql, columns, uniqueColumns, rows, List.of());
    }

    /** A table or WITH query under an alias. */
    Relation as(String alias) {
        UnaryOperator<List<Term>> qualify = terms -> terms.stream()
                .map(term -> term.named(alias + "." + term.columnName()))
                .toList();
        return new Relation(Sql.of("%s AS %s", sql, alias), qualify.apply(columns), qualify.apply(uniqueColumns), rows);
    }

    Relation parenthesized() {
        return new Relation(Sql.of("(%s)", sql), columns, uniqueColumns, rows);
    }

    /** The FROM clause, and a WHERE clause if there are any conditions. */
    Sql where(List<Sql> filters) {
        List<Sql> all = Stream.concat(conditions.stream(), filters.stream()).toList();
        return all.isEmpty() ? Sql.of("FROM %s", sql) : Sql.of("FROM %s WHERE %s", sql, Sql.and(all));
    }
}
