package dev.locust.random;

/** Draws calls of aggregate functions over some terms. */
record Aggregates(Terms terms, Dice dice) {
    /** The digits that summing a table's rows can add. */
    private static final int ROW_DIGITS = 6;

    Term exact() {
        Term any = terms.any();
        Term number = terms.draw(dice.oneOf(Kind.BIGINT, Kind.BIGINT, Kind.DECIMAL), dice.below(3));
        Sql filter = filter();
        return switch (dice.below(9)) {
            case 8 -> chosen(any, filter);
            case 0, 1 -> count(Sql.of("count(%s)%s", dice.oneOf("*", "0"), filter));
            case 2 -> count(Sql.of("count(%s)%s", any, filter));
            case 3 -> count(Sql.of("count(DISTINCT %s)%s", any, filter));
            case 4, 5 -> any.as(Sql.of("%s(%s)%s", dice.oneOf("min", "max"), any, filter));
            default -> sum(number, filter);
        };
    }

    /** Gives way to a count if the aggregate that it draws is no BIGINT. */
    Term integer() {
        Term aggregate = exact();
        return aggregate.kind() == Kind.BIGINT ? aggregate : count(Sql.of("count(*)"));
    }

    /** Only rows with equal values are left to tie, since DuckDB has no load order. */
    private Term chosen(Term value, Sql filter) {
        if (dice.oneIn(3)) {
            return value.as(Sql.of("%s(%s, %s)%s", dice.oneOf("arg_min", "arg_max"), value, value, filter));
        }
        Term key = terms.draw(dice.oneOf(Kind.BIGINT, Kind.TEXT, Kind.DATE), dice.below(2));
        return value.as(Sql.of(
                "%s(%s ORDER BY %s %s NULLS %s, %s NULLS LAST)%s",
                dice.oneOf("first", "last"),
                value,
                key,
                dice.oneOf("ASC", "DESC"),
                dice.oneOf("FIRST", "LAST"),
                value,
                filter));
    }

    static Term count(Sql sql) {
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
    Term approximate() {
        Term number = terms.draw(dice.oneOf(Kind.BIGINT, Kind.DECIMAL, Kind.DOUBLE, Kind.DOUBLE), dice.below(3));
        boolean isDouble = number.kind() == Kind.DOUBLE;
        String function = isDouble && dice.oneIn(2) ? "sum" : "avg";
        return Term.of(
                Kind.DOUBLE,
                Sql.of(isDouble && number.digits() > 3 ? "%s(abs(%s))%s" : "%s(%s)%s", function, number, filter()));
    }

    private Sql filter() {
        return dice.oneIn(5) ? Sql.of(" FILTER (WHERE %s)", terms.condition()) : Sql.EMPTY;
    }
}
