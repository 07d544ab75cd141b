package dev.locust.random;

import java.util.List;

/**
 * What may follow FROM, and the columns that it offers.
 *
 * @param uniqueColumns columns that each tell all rows apart; the first, if there is one, rises in the order of a scan
 */
record Relation(Sql sql, List<Term> columns, List<Term> uniqueColumns) {}
