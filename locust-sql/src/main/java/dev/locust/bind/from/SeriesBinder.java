package dev.locust.bind.from;

import dev.locust.ast.Argument;
import dev.locust.ast.AstExpression;
import dev.locust.ast.Relation;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.expression.ScalarCalls;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.bind.typing.Operators;
import dev.locust.compile.ConstantFolder;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.ArithmeticOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Binds {@code generate_series}, which includes its end, and {@code range}, which does not. Row n is start + n * step. */
final class SeriesBinder {

    private static final Type WIDEST_INTEGER = Type.decimal(Type.MAX_PRECISION, 0);
    private static final Expression ROW_NUMBER = new Expression.ColumnRef(0, Type.BIGINT);

    /** More than there are in the calendar. */
    private static final long MAX_MONTHS = 12 * 10_000;

    private record Series(Plan rows, Expression value) {
        Series(long count, Expression value) {
            this(new Plan.Series(count), value);
        }
    }

    private final Context context;
    private final Relation.Function call;
    private final String name;
    private final Position at;
    private final boolean includesEnd;

    SeriesBinder(Context context, Relation.Function call) {
        this.context = context;
        this.call = call;
        name = call.name().folded();
        at = call.name().position();
        includesEnd = name.equals("generate_series");
    }

    static boolean accepts(Relation.Function call) {
        return ScalarCalls.SERIES.contains(call.name().folded());
    }

    Source bind() {
        List<Operand> arguments = arguments();
        Series series;
        try {
            series = arguments.stream().anyMatch(SeriesBinder::isAboutTime) ? times(arguments) : numbers(arguments);
        } catch (LocustException e) {
            throw e.at(at);
        }
        // As in PostgreSQL, an alias of generate_series also names its column.
        Relation.Alias alias = call.alias();
        Field field = new Field(alias != null && includesEnd ? alias.name().text() : name, series.value.type());
        return Source.of(new Plan.Project(series.rows, List.of(series.value), List.of(field)), name, alias);
    }

    /** The start, the end and the step. */
    private List<Operand> arguments() {
        ExpressionBinder binder = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, name);
        List<Operand> given = new ArrayList<>();
        for (Argument argument : call.arguments()) {
            if (given.size() == 3
                    || argument.name() != null
                    || argument.values().size() != 1
                    || !argument.keys().isEmpty()) {
                throw misuse().at(argument.position());
            }
            try {
                given.add(binder.bind(argument.values().getFirst()).folded());
            } catch (LocustException e) {
                throw e.code() == ErrorCode.UNDEFINED_COLUMN
                                && !(argument.values().getFirst() instanceof AstExpression.Subquery)
                        ? e.withHint("A series cannot read the other relations in FROM, as LATERAL is not supported.")
                        : e;
            }
        }
        if (given.size() == 1) {
            given.addFirst(number(0));
        }
        if (given.size() == 2) {
            given.add(number(1));
        }
        return given;
    }

    private Operand number(long value) {
        return new Operand(new Constant(value, Type.BIGINT), at);
    }

    private static boolean isAboutTime(Operand argument) {
        return switch (argument.type().kind()) {
            case DATE, TIMESTAMP, TIMESTAMP_NANOS, INTERVAL -> true;
            default -> false;
        };
    }

    private Series numbers(List<Operand> arguments) {
        List<Expression> values = Conversions.unify(Plans.concat(arguments, List.of(number(0))), name);
        Type type = values.getFirst().type();
        if (type.kind() != Type.Kind.BIGINT && type.kind() != Type.Kind.DECIMAL) {
            throw misuse();
        }
        Object step = evaluateStep(values.get(2)).value();
        if (step == null) {
            return new Series(0, new Constant(null, type));
        }
        return hasSubquery(values)
                ? evenly(new LateSeries(values.get(0), values.get(1), includesEnd), whole(step))
                : evenly(evaluate(values.get(0)), evaluate(values.get(1)), whole(step));
    }

    private Series times(List<Operand> arguments) {
        if (arguments.stream().anyMatch(argument -> !argument.isUntyped() && !isAboutTime(argument))) {
            throw misuse();
        }
        boolean inNanos =
                arguments.stream().anyMatch(argument -> argument.type().equals(Type.TIMESTAMP_NANOS));
        Type type = inNanos ? Type.TIMESTAMP_NANOS : Type.TIMESTAMP;
        Expression start = Conversions.cast(arguments.get(0), type);
        Expression end = Conversions.cast(arguments.get(1), type);
        Constant step = evaluateStep(Conversions.cast(arguments.get(2), Type.INTERVAL));
        if (!(step.value() instanceof Interval interval)) {
            return new Series(0, new Constant(null, type));
        }
        BigInteger unitsPerMicro = BigInteger.valueOf(inNanos ? 1000 : 1);
        BigInteger length = BigInteger.valueOf(interval.high()).multiply(unitsPerMicro);
        if (!hasSubquery(List.of(start, end))) {
            return interval.months() == 0
                    ? evenly(evaluate(start), evaluate(end), length)
                    : byCalendar(evaluate(start), evaluate(end), interval);
        }
        LateSeries late = new LateSeries(start, end, includesEnd);
        if (interval.months() == 0) {
            return evenly(late, length);
        }
        Expression value = afterSteps(late.start(), interval, LateSeries.ROW_NUMBER);
        return new Series(late.byCalendar(interval, unitsPerMicro, value), value);
    }

    /** A column of a query around would need a series for each of its rows, and is left to be refused as no constant. */
    private static boolean hasSubquery(List<Expression> values) {
        return values.stream().anyMatch(value -> Expressions.contains(value, Expression.Subquery.class))
                && values.stream().noneMatch(value -> Expressions.contains(value, Expression.Outer.class));
    }

    private Constant evaluateStep(Expression step) {
        if (hasSubquery(List.of(step))) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "the step of " + name + " must be a constant");
        }
        return evaluate(step);
    }

    private void checkNotZero(BigInteger step) {
        if (step.signum() == 0) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "the step of " + name + " cannot be zero");
        }
    }

    private Series evenly(LateSeries late, BigInteger step) {
        checkNotZero(step);
        return new Series(late.evenly(step), late.valueAfter(step));
    }

    /** The step is in the unit of the stored forms. */
    private Series evenly(Constant start, Constant end, BigInteger step) {
        if (start.value() == null || end.value() == null) {
            return new Series(0, start);
        }
        checkNotZero(step);
        BigInteger distance =
                whole(end.value()).subtract(whole(start.value())).multiply(BigInteger.valueOf(step.signum()));
        BigInteger reach = includesEnd ? distance : distance.subtract(BigInteger.ONE);
        BigInteger count =
                reach.signum() < 0 ? BigInteger.ZERO : reach.divide(step.abs()).add(BigInteger.ONE);
        if (!fitsLong(count)) {
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, name + " would have more rows than a BIGINT can count");
        }
        Constant factor = LateSeries.number(step);
        Type room = fitsLong(distance) ? Type.BIGINT : WIDEST_INTEGER;
        Expression offset = step.equals(BigInteger.ONE)
                ? ROW_NUMBER
                : new Expression.Arithmetic(ArithmeticOperator.MULTIPLY, ROW_NUMBER, factor, room);
        return new Series(
                count.longValue(), new Expression.Arithmetic(ArithmeticOperator.ADD, offset, start, start.type()));
    }

    private Expression afterSteps(Expression start, Interval step, Expression count) {
        int direction = Integer.signum(step.months());
        if (Integer.signum(step.days()) == -direction || Long.signum(step.micros()) == -direction) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE,
                    "the step of " + name + " cannot mix positive and negative parts");
        }
        Expression offset = Operators.arithmetic(
                ArithmeticOperator.MULTIPLY,
                new Operand(new Constant(step, Type.INTERVAL), at),
                new Operand(count, at));
        return Operators.arithmetic(ArithmeticOperator.ADD, new Operand(start, at), new Operand(offset, at));
    }

    /** Months differ in length, so the number of rows is found by bisection. */
    private Series byCalendar(Constant start, Constant end, Interval step) {
        if (start.value() == null || end.value() == null) {
            return new Series(0, start);
        }
        int direction = Integer.signum(step.months());
        Expression value = afterSteps(start, step, ROW_NUMBER);
        long low = 0;
        for (long high = MAX_MONTHS; low < high; ) {
            long middle = (low + high) / 2;
            // A time outside the calendar does not fold to a constant, and lies past any end.
            Expression time =
                    ConstantFolder.fold(Expressions.replaceColumns(value, _ -> new Constant(middle, Type.BIGINT)));
            boolean isWithin = time instanceof Constant(Long reached, Type _)
                    && end.value() instanceof Long last
                    && (reached.equals(last) ? includesEnd : (reached < last) == (direction > 0));
            if (isWithin) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return new Series(low, value);
    }

    private Constant evaluate(Expression value) {
        return new Constant(Constants.evaluate(value, at), value.type());
    }

    private static BigInteger whole(Object stored) {
        return stored instanceof BigInteger wide ? wide : BigInteger.valueOf((Long) stored);
    }

    private static boolean fitsLong(BigInteger number) {
        return number.bitLength() < Long.SIZE;
    }

    private LocustException misuse() {
        return new LocustException(ErrorCode.UNDEFINED_FUNCTION, name + " does not take these arguments")
                .withHint("It takes ([start,] end [, step]) in integers or decimals, or two times and an INTERVAL.");
    }
}
