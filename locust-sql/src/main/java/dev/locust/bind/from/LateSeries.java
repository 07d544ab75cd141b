package dev.locust.bind.from;

import dev.locust.bind.scope.Source;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.TimePlan;
import dev.locust.type.Field;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.List;

/**
 * A series whose bounds are known only when it runs. The one row of its bounds is repeated, so its rows have the start,
 * the end and their number. Steps are in the unit of the bounds' stored form.
 */
record LateSeries(Expression from, Expression to, boolean includesEnd) {
    static final Expression ROW_NUMBER = new ColumnRef(2, Type.BIGINT);

    private static final Type WIDEST_INTEGER = Type.decimal(Type.MAX_PRECISION, 0);
    private static final long DAY_MICROS = 86_400_000_000L;
    /** Any n months in a row last more than n times 30.4 days, less 4 days. */
    private static final long MONTH_MICROS = DAY_MICROS * 304 / 10;

    private static final long SLACK_MICROS = 4 * DAY_MICROS;

    Expression start() {
        return new ColumnRef(0, from.type());
    }

    private Expression end() {
        return new ColumnRef(1, to.type());
    }

    Plan evenly(BigInteger step) {
        return repeated(step, includesEnd ? BigInteger.ZERO : BigInteger.ONE.negate());
    }

    Expression valueAfter(BigInteger step) {
        return new Expression.Arithmetic(
                ArithmeticOperator.ADD,
                wide(ArithmeticOperator.MULTIPLY, ROW_NUMBER, number(step)),
                start(),
                from.type());
    }

    /** Months differ in length, so this makes a few rows too many, and drops those whose value is past the end. */
    Plan byCalendar(Interval step, BigInteger unitsPerMicro, Expression value) {
        BigInteger micros = product(step.months(), MONTH_MICROS)
                .add(product(step.days(), DAY_MICROS))
                .add(BigInteger.valueOf(step.micros()));
        Plan rows = repeated(micros.multiply(unitsPerMicro), unitsPerMicro.multiply(BigInteger.valueOf(SLACK_MICROS)));
        ComparisonOperator before = includesEnd ? ComparisonOperator.LESS_OR_EQUAL : ComparisonOperator.LESS;
        return new Plan.Filter(
                rows,
                step.months() > 0
                        ? new Expression.Comparison(before, value, end())
                        : new Expression.Comparison(before, end(), value));
    }

    /** A row for the start, and one for each whole step in the way to the end and the slack beyond it. */
    private Plan repeated(BigInteger step, BigInteger slack) {
        Plan bounds = new Plan.Project(
                Source.ONE_ROW.plan(),
                List.of(from, to),
                List.of(new Field("start", from.type()), new Field("end", to.type())));
        Expression way = step.signum() > 0
                ? wide(ArithmeticOperator.SUBTRACT, end(), start())
                : wide(ArithmeticOperator.SUBTRACT, start(), end());
        Expression reach = wide(ArithmeticOperator.ADD, way, number(slack.add(step.abs())));
        Expression isAhead = new Expression.Comparison(
                ComparisonOperator.GREATER, reach, new Constant(BigInteger.ZERO, WIDEST_INTEGER));
        Expression count = new Expression.Arithmetic(ArithmeticOperator.DIVIDE, reach, number(step.abs()), Type.BIGINT);
        return new TimePlan.Repeat(bounds, Expressions.orNull(List.of(isAhead), count));
    }

    private static BigInteger product(long count, long micros) {
        return BigInteger.valueOf(count).multiply(BigInteger.valueOf(micros));
    }

    private static Expression wide(ArithmeticOperator operator, Expression left, Expression right) {
        return new Expression.Arithmetic(operator, left, right, WIDEST_INTEGER);
    }

    static Constant number(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? new Constant(value.longValue(), Type.BIGINT)
                : new Constant(value, WIDEST_INTEGER);
    }
}
