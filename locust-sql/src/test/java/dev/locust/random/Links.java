package dev.locust.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Draws conditions that tie two sets of columns together, for joins and for correlated subqueries. */
record Links(Dice dice) {
    private static final int EXACT_DOUBLE_DIGITS = 15;

    /** Two values that can be compared, and are often equal. */
    record Pair(Term left, Term right) {}

    /** Mostly equalities, with further conditions on either side or on both. */
    List<Sql> any(List<Term> left, List<Term> right) {
        List<Sql> conditions = dice.oneIn(5)
                ? dice.some(1, 1, () -> loose(left, right))
                : dice.some(1, dice.oneOf(1, 1, 3), () -> equality(pair(left, right)));
        conditions.addAll(extras(left, right));
        return conditions;
    }

    /** Conditions under which each of the left's rows meets at most one of the right's. */
    List<Sql> onUniqueKey(List<Term> left, Relation right) {
        Term key = new Terms(left, dice).draw(Kind.BIGINT, dice.oneOf(0, 0, 1));
        List<Term> ids = left.stream()
                .filter(column -> Set.of("id", "shuffled").contains(column.columnName()))
                .toList();
        List<Sql> conditions = new ArrayList<>();
        conditions.add(Sql.of(
                "%s = %s", ids.isEmpty() || dice.oneIn(3) ? key : dice.pick(ids), dice.pick(right.uniqueColumns())));
        if (dice.oneIn(4)) {
            conditions.add(equality(pair(left, right.columns())));
        }
        conditions.addAll(extras(left, right.columns()));
        return conditions;
    }

    private List<Sql> extras(List<Term> left, List<Term> right) {
        return dice.some(0, dice.oneOf(0, 1, 2), () -> switch (dice.below(4)) {
            case 0 -> new Terms(left, dice).condition().sql();
            case 1 -> new Terms(right, dice).condition().sql();
            default -> loose(left, right);
        });
    }

    private Sql equality(Pair pair) {
        return Sql.of(
                dice.oneOf("%s = %s", "%s = %s", "%2$s = %1$s", "(%s IS NOT DISTINCT FROM %s)"),
                pair.left(),
                pair.right());
    }

    /** A condition that gives no key, unless the optimizer finds one in it. */
    private Sql loose(List<Term> left, List<Term> right) {
        Pair pair = pair(left, right);
        Terms both = new Terms(List.of(pair.left(), pair.right(), dice.pick(left), dice.pick(right)), dice);
        return switch (dice.below(7)) {
            case 0 -> both.condition().sql();
            case 1 -> Sql.of("(%s OR %s)", equality(pair), equality(pair(left, right)));
            case 2 ->
                Sql.of(
                        "(%1$s AND %2$s AND %3$s OR %1$s AND %4$s)",
                        equality(pair),
                        new Terms(left, dice).condition(),
                        new Terms(right, dice).condition(),
                        both.condition());
            default -> Sql.of("%s %s %s", pair.left(), operator(pair), pair.right());
        };
    }

    /** DuckDB cannot make a semi or mark join on intervals except by equality. */
    String operator(Pair pair) {
        return pair.left().kind() == Kind.INTERVAL ? "=" : dice.oneOf("=", "<>", "<>", "<", "<=", ">", ">=");
    }

    Pair pair(List<Term> left, List<Term> right) {
        List<Term> shared = left.stream()
                .filter(column -> right.stream().anyMatch(other -> other.kind() == column.kind()))
                .toList();
        Term column = dice.pick(shared.isEmpty() ? left : shared);
        Term other = counterpart(column, right);
        return switch (dice.below(8)) {
            case 0 -> new Pair(retyped(column), other);
            case 1 -> new Pair(column, retyped(other));
            case 2 -> new Pair(new Terms(List.of(column), dice).draw(column.kind(), 1), other);
            case 3 -> new Pair(column, new Terms(List.of(other), dice).draw(other.kind(), 1));
            default -> new Pair(column, other);
        };
    }

    /** A term of the same kind; mostly the column of the same name, whose values are drawn from the same stock. */
    Term counterpart(Term term, List<Term> columns) {
        List<Term> namesakes = columns.stream()
                .filter(column ->
                        column.kind() == term.kind() && column.columnName().equals(term.columnName()))
                .toList();
        return namesakes.isEmpty() || dice.oneIn(6)
                ? new Terms(columns, dice).draw(term.kind(), 0)
                : dice.pick(namesakes);
    }

    /** The same values in another type, which a comparison must convert. */
    private Term retyped(Term term) {
        boolean isExactAsDouble = term.digits() + term.scale() <= EXACT_DOUBLE_DIGITS;
        return switch (term.kind()) {
            case BIGINT, DECIMAL -> {
                if (isExactAsDouble && term.kind() == Kind.BIGINT && dice.oneIn(2)) {
                    yield Term.of(Kind.DOUBLE, term.digits(), 0, Sql.of("CAST(%s AS DOUBLE)", term));
                }
                int scale = Math.max(term.scale(), 4);
                yield Term.of(
                        Kind.DECIMAL,
                        term.digits(),
                        scale,
                        Sql.of("CAST(%s AS DECIMAL(%s,%s))", term, term.digits() + scale, scale));
            }
            case DATE -> Term.of(Kind.TIMESTAMP, term.digits(), 0, Sql.of("CAST(%s AS TIMESTAMP)", term));
            default -> term;
        };
    }
}
