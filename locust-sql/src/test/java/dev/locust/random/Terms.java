package dev.locust.random;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Draws expressions over some columns. A form that could overflow gives way to its first operand. */
final class Terms {
    private static final int BIGINT_DIGITS = 18;
    private static final int DECIMAL_SCALE = 6;
    private static final int DOUBLE_DIGITS = 100;
    private static final int EXACT_DOUBLE_DIGITS = 15;

    private final List<Term> columns;
    private final Dice dice;

    Terms(List<Term> columns, Dice dice) {
        this.columns = columns;
        this.dice = dice;
    }

    /** Half are bare columns, which is where most of the engine's shortcuts apply. */
    Term any() {
        return dice.oneIn(2) ? dice.pick(columns) : draw(dice.pick(columns).kind(), 1 + dice.below(3));
    }

    boolean readsColumn(Term term) {
        return columns.stream()
                .anyMatch(column -> term.sql().locust().contains(column.sql().locust()));
    }

    Term condition() {
        return compoundCondition(1 + dice.below(3));
    }

    Term draw(Kind kind, int depth) {
        if (depth <= 0 || dice.oneIn(5)) {
            List<Term> fitting =
                    columns.stream().filter(column -> column.kind() == kind).toList();
            return fitting.isEmpty() || dice.oneIn(15) ? literal(kind) : dice.pick(fitting);
        }
        if (dice.oneIn(6)) {
            return choice(kind, depth - 1);
        }
        return switch (kind) {
            case BOOLEAN -> compoundCondition(depth);
            case BIGINT -> integer(depth - 1);
            case DOUBLE -> real(depth - 1);
            case DECIMAL -> decimal(depth - 1);
            case TEXT -> text(depth - 1);
            case DATE -> date(depth - 1);
            case TIMESTAMP -> timestamp(depth - 1);
            case TIMESTAMP_NS -> draw(kind, 0);
            case INTERVAL ->
                Term.of(
                        kind,
                        Term.WHOLE_CALENDAR,
                        0,
                        Sql.of("(%s - %s)", draw(Kind.TIMESTAMP, depth - 1), draw(Kind.TIMESTAMP, 0)));
        };
    }

    private Term literal(Kind kind) {
        if (dice.oneIn(20)) {
            return Term.of(kind, 1, kind == Kind.DECIMAL ? 3 : 0, Sql.of("CAST(NULL AS %s)", kind));
        }
        long small = dice.oneOf(0L, 1L, 2L, 3L, -1L, -7L, 10L, 1000L, dice.between(-300, 300));
        return Term.literal(
                kind,
                switch (kind) {
                    case BOOLEAN -> small % 2 == 0;
                    case BIGINT -> small;
                    case DOUBLE -> (double) small / 4;
                    case DECIMAL -> BigDecimal.valueOf(small, 1 + dice.below(2));
                    case TEXT -> dice.oneOf("", "a", "ab", "b", "é", "long common prefix", "zzz");
                    case DATE -> LocalDate.ofEpochDay(small);
                    case TIMESTAMP, TIMESTAMP_NS ->
                        LocalDate.EPOCH.atStartOfDay().plusHours(small);
                    case INTERVAL -> small + " days";
                });
    }

    /** A constant that the term is likely to meet. */
    private Term valueOf(Term term) {
        return term.samples().isEmpty() || dice.oneIn(5) ? literal(term.kind()) : dice.pick(term.samples());
    }

    private Term operand(Kind kind, int depth) {
        return dice.oneIn(2) ? literal(kind) : draw(kind, depth);
    }

    private Term choice(Kind kind, int depth) {
        Term first = draw(kind, depth);
        Term second = dice.oneIn(2) ? valueOf(first) : draw(kind, depth);
        Term key = dice.pick(columns);
        Sql sql = switch (dice.below(4)) {
            case 0 -> Sql.of("coalesce(%s, %s)", first, second);
            case 1 -> Sql.of("CASE WHEN %s THEN %s ELSE %s END", compoundCondition(depth), first, second);
            case 2 ->
                Sql.of(
                        "CASE WHEN %s THEN %s WHEN %s THEN %s END",
                        compoundCondition(depth), first, compoundCondition(0), second);
            default -> Sql.of("CASE %s WHEN %s THEN %s ELSE %s END", key, valueOf(key), second, first);
        };
        return new Term(
                        sql,
                        kind,
                        Math.max(first.digits(), second.digits()),
                        Math.max(first.scale(), second.scale()),
                        first.samples())
                .as(sql);
    }

    private Term compoundCondition(int depth) {
        Sql sql = switch (depth <= 1 ? -1 : dice.below(6)) {
            case 0, 1 -> Sql.of("(%s AND %s)", compoundCondition(depth - 1), compoundCondition(depth - 1));
            case 2 -> Sql.of("(%s OR %s)", compoundCondition(depth - 1), compoundCondition(depth - 1));
            case 3 ->
                Sql.of(
                        dice.oneOf("(NOT %s)", "(NOT %s)", "(%s IS NOT TRUE)", "(%s IS FALSE)"),
                        compoundCondition(depth - 1));
            default -> predicate(depth - 1);
        };
        return Term.of(Kind.BOOLEAN, sql);
    }

    private Sql predicate(int depth) {
        Term left = draw(dice.pick(columns).kind(), dice.oneIn(3) ? depth + 1 : depth);
        String not = dice.oneIn(3) ? "NOT " : "";
        String operator = dice.oneOf("=", "<>", "<", "<=", ">", ">=");
        boolean isExact = left.kind() == Kind.BIGINT || left.kind() == Kind.DECIMAL;
        return switch (dice.below(14)) {
            case 0 -> Sql.of("(%s IS %sNULL)", left, not);
            case 1 -> Sql.of("(%s %sBETWEEN %s AND %s)", left, not, valueOf(left), valueOf(left));
            case 2, 3 ->
                Sql.of("(%s %sIN (%s))", left, not, Sql.list(dice.some(1, dice.oneOf(3, 20), () -> valueOf(left))));
            case 4 -> Sql.of("(%s %s %s)", left, operator, draw(left.kind(), depth));
            case 5 -> Sql.of("(%s IS %sDISTINCT FROM %s)", left, not, operand(left.kind(), 0));
            case 6 ->
                Sql.of(
                        "(%s %s%s '%s')",
                        draw(Kind.TEXT, depth),
                        not,
                        dice.oneOf("LIKE", "ILIKE"),
                        String.join("", dice.some(1, 4, () -> dice.oneOf("%", "%", "_", "a", "b", "é", "1"))));
            case 7 ->
                Sql.differing(
                        "regex(%s, '%s')",
                        "regexp_matches(%s, '%s')",
                        draw(Kind.TEXT, depth),
                        dice.oneOf("a", "^a", "[0-9]$", "^.{2}$", "b+c|é"));
            case 8 -> Sql.of("(%s %s %s)", valueOf(left), operator, left);
            case 9 ->
                Sql.of(
                        "(%s %s %s)",
                        left, operator, isExact ? operand(dice.oneOf(Kind.BIGINT, Kind.DECIMAL), 0) : valueOf(left));
            default -> Sql.of("(%s %s %s)", left, operator, valueOf(left));
        };
    }

    private Term integer(int depth) {
        Term x = draw(Kind.BIGINT, depth);
        Term y = dice.oneIn(3) ? literal(Kind.BIGINT) : draw(Kind.BIGINT, depth);
        long divisor = dice.oneOf(2L, 3L, 5L, 7L, 10L, 1000L, 4096L, -3L, 5_000_000_000L);
        String field = dice.oneOf(
                "year", "quarter", "month", "week", "day", "dow", "isodow", "doy", "isoyear", "hour", "minute");
        return switch (dice.below(14)) {
            case 0, 1 ->
                integerOr(x, Math.max(x.digits(), y.digits()) + 1, Sql.of("(%s %s %s)", x, dice.oneOf("+", "-"), y));
            case 2, 12 -> integerOr(x, x.digits() + y.digits(), Sql.of("(%s * %s)", x, y));
            case 3, 4 -> x.as(Sql.differing("(%s / %s)", "(%s // %s)", x, divisor));
            case 5 -> integerOr(x, Long.toString(divisor).length(), Sql.of("(%s %% %s)", x, divisor));
            case 6 ->
                x.as(Sql.differing(
                        "CASE WHEN %2$s > 0 THEN %1$s / %2$s END", "CASE WHEN %2$s > 0 THEN %1$s // %2$s END", x, y));
            case 7 -> integerOr(x, x.digits(), Sql.of(dice.oneOf("abs(%s)", "(- %s)"), x));
            case 8 -> integerOr(x, 4, Sql.of("length(%s)", draw(Kind.TEXT, depth)));
            case 9 ->
                integerOr(
                        x,
                        4,
                        Sql.differing("to_year(%s)", "year(%s)", draw(dice.oneOf(Kind.DATE, Kind.TIMESTAMP), depth)));
            case 10 ->
                integerOr(
                        x, 4, Sql.of("extract(%s FROM %s)", field, draw(dice.oneOf(Kind.DATE, Kind.TIMESTAMP), depth)));
            case 11 -> integerOr(x, 7, Sql.of("(%s - %s)", draw(Kind.DATE, depth), operand(Kind.DATE, 0)));
            default -> {
                Term source = draw(dice.oneOf(Kind.BOOLEAN, Kind.DECIMAL), depth);
                yield integerOr(x, source.digits() + 1, Sql.of("CAST(%s AS BIGINT)", source));
            }
        };
    }

    private static Term integerOr(Term fallback, int digits, Sql sql) {
        return digits <= BIGINT_DIGITS ? Term.of(Kind.BIGINT, digits, 0, sql) : fallback;
    }

    private Term decimal(int depth) {
        Term x = draw(Kind.DECIMAL, depth);
        Term y = operand(dice.oneOf(Kind.DECIMAL, Kind.BIGINT), depth);
        int scale = dice.below(4);
        return switch (dice.below(7)) {
            case 0, 1 ->
                decimalOr(
                        x,
                        Math.max(x.digits(), y.digits()) + 1,
                        Math.max(x.scale(), y.scale()),
                        Sql.of("(%s %s %s)", x, dice.oneOf("+", "-"), y));
            case 2 -> decimalOr(x, x.digits() + y.digits(), x.scale() + y.scale(), Sql.of("(%s * %s)", x, y));
            case 3 -> x.as(Sql.of(dice.oneOf("abs(%s)", "(- %s)"), x));
            case 4 -> decimalOr(x, x.digits() + 1, 0, Sql.of("%s(%s)", dice.oneOf("floor", "ceil", "round"), x));
            case 5 -> decimalOr(x, x.digits() + 1, scale, Sql.of("round(%s, %s)", x, scale));
            default ->
                decimalOr(
                        x,
                        y.digits() + 1,
                        scale,
                        Sql.of("CAST(%s AS DECIMAL(%s,%s))", y, y.digits() + 1 + scale, scale));
        };
    }

    private static Term decimalOr(Term fallback, int digits, int scale, Sql sql) {
        return digits <= Term.DECIMAL_DIGITS && scale <= DECIMAL_SCALE
                ? Term.of(Kind.DECIMAL, digits, scale, sql)
                : fallback;
    }

    private Term real(int depth) {
        Term x = draw(Kind.DOUBLE, depth);
        Term y = operand(dice.oneOf(Kind.DOUBLE, Kind.DOUBLE, Kind.BIGINT), depth);
        return switch (dice.below(7)) {
            case 0, 1 ->
                realOr(x, Math.max(x.digits(), y.digits()) + 1, Sql.of("(%s %s %s)", x, dice.oneOf("+", "-"), y));
            case 2 -> realOr(x, x.digits() + y.digits(), Sql.of("(%s * %s)", x, y));
            case 3 -> x.as(Sql.of("CASE WHEN %2$s >= 1 THEN %1$s / %2$s END", x, y));
            case 4, 5 -> realOr(x, x.digits() + 1, Sql.of(dice.oneOf("abs(%s)", "(- %s)", "floor(%s)", "ceil(%s)"), x));
            default -> {
                // DuckDB rounds longer decimals twice on their way to a double.
                Term source = draw(dice.oneOf(Kind.BIGINT, Kind.DECIMAL), depth);
                boolean isSafe =
                        source.kind() == Kind.BIGINT || source.digits() + source.scale() <= EXACT_DOUBLE_DIGITS;
                yield isSafe ? realOr(x, source.digits(), Sql.of("CAST(%s AS DOUBLE)", source)) : x;
            }
        };
    }

    private static Term realOr(Term fallback, int digits, Sql sql) {
        return digits <= DOUBLE_DIGITS ? Term.of(Kind.DOUBLE, digits, 0, sql) : fallback;
    }

    private Term text(int depth) {
        Term x = draw(Kind.TEXT, depth);
        return switch (dice.below(3)) {
            case 0 -> x.as(Sql.of("%s(%s)", dice.oneOf("lower", "upper"), x));
            case 1 -> x.as(Sql.of("(%s || %s)", x, operand(Kind.TEXT, depth)));
            default ->
                Term.of(
                        Kind.TEXT,
                        Sql.of(
                                "CAST(%s AS TEXT)",
                                draw(dice.oneOf(Kind.BOOLEAN, Kind.BIGINT, Kind.DATE, Kind.TIMESTAMP), depth)));
        };
    }

    private Term date(int depth) {
        if (dice.oneIn(2)) {
            Term time = draw(Kind.TIMESTAMP, depth);
            return Term.of(Kind.DATE, time.digits(), 0, Sql.of("CAST(%s AS DATE)", time));
        }
        Term x = draw(Kind.DATE, depth);
        return x.digits() == Term.WHOLE_CALENDAR
                ? x
                : x.as(Sql.of("(%s %s %s)", x, dice.oneOf("+", "-"), dice.below(400)));
    }

    private Term timestamp(int depth) {
        Term x = draw(dice.oneOf(Kind.TIMESTAMP, Kind.TIMESTAMP, Kind.DATE), depth);
        Term shift = dice.oneIn(2)
                ? draw(Kind.INTERVAL, 0)
                : Term.of(Kind.INTERVAL, Sql.of("INTERVAL '%s'", dice.oneOf("1 month", "1 year 3 days", "90 minutes")));
        Sql sql;
        if (x.digits() != Term.WHOLE_CALENDAR && dice.oneIn(4)) {
            sql = Sql.of(
                    "CAST(time_bucket(INTERVAL '%s', %s) AS TIMESTAMP)",
                    x.kind() == Kind.DATE || dice.oneIn(2)
                            ? dice.oneOf("1 day", "5 days", "2 weeks", "5 months", "3 years")
                            : dice.oneOf("250 milliseconds", "1 minute", "7 minutes", "36 hours"),
                    x);
        } else if (dice.oneIn(2)) {
            sql = Sql.of(
                    "date_trunc('%s', %s)",
                    dice.oneOf("year", "quarter", "month", "week", "day", "hour", "minute", "second"), x);
        } else if (x.digits() == Term.WHOLE_CALENDAR || shift.digits() == Term.WHOLE_CALENDAR) {
            sql = Sql.of("CAST(%s AS TIMESTAMP)", x);
        } else {
            sql = Sql.of("(%s %s %s)", x, dice.oneOf("+", "-"), shift);
        }
        return Term.of(Kind.TIMESTAMP, x.digits(), 0, sql);
    }
}
