package dev.locust.bind.expression;

import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.aggregate.AggregateOptions;
import dev.locust.function.aggregate.ArgumentOrder;
import dev.locust.function.registry.Aggregates;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What stands between an aggregate's parentheses, sorted into the values that it takes and its constant options. */
record AggregateArguments(List<Expression> values, AggregateOptions options) {
    /** An item of the call's ORDER BY or WITHIN GROUP. */
    record SortedBy(Operand key, boolean descending, boolean nullsFirst) {}

    static AggregateArguments of(
            String name, List<Operand> operands, List<SortedBy> order, boolean withinGroup, boolean distinct) {
        Aggregates.Shape shape = Aggregates.shapeOf(name);
        if (withinGroup && shape != Aggregates.Shape.FRACTION) {
            throw new LocustException(ErrorCode.SYNTAX_ERROR, name + " does not take WITHIN GROUP")
                    .withHint(shape == Aggregates.Shape.SEPARATOR ? "Put ORDER BY inside the parentheses." : null);
        }
        if (!withinGroup
                && !order.isEmpty()
                && (shape == Aggregates.Shape.FRACTION || shape == Aggregates.Shape.ARBITRARY)) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, name + " does not take ORDER BY")
                    .at(order.getFirst().key.position());
        }
        return switch (shape) {
            case PLAIN, ARBITRARY, CONDITION -> new AggregateArguments(coerced(name, operands), AggregateOptions.NONE);
            case ORDER -> withOrder(name, operands, order);
            case FRACTION -> withFraction(name, operands, order);
            case SEPARATOR -> withSeparator(name, operands, order, distinct);
        };
    }

    private static List<Expression> coerced(String name, List<Operand> operands) {
        return operands.stream()
                .map(operand -> Conversions.cast(operand, Aggregates.argumentType(name, operand.type())))
                .toList();
    }

    private static AggregateArguments withOrder(String name, List<Operand> operands, List<SortedBy> order) {
        List<Expression> values = new ArrayList<>(coerced(name, operands));
        List<ArgumentOrder> keys = new ArrayList<>();
        for (SortedBy item : order) {
            keys.add(new ArgumentOrder(values.size(), item.descending, item.nullsFirst));
            values.addAll(coerced(name, List.of(item.key)));
        }
        return new AggregateArguments(List.copyOf(values), new AggregateOptions(null, List.copyOf(keys)));
    }

    private static AggregateArguments withFraction(String name, List<Operand> operands, List<SortedBy> order) {
        if (order.size() > 1 || operands.size() + order.size() != 2) {
            throw AggregateBinder.noSuchFunction(
                    name, operands.stream().map(Operand::expression).toList());
        }
        Operand given = operands.getLast();
        if (!(given.isUntyped() || given.type().isNumber())
                || !(constant(given, Type.DOUBLE, "fraction", name) instanceof Double fraction)
                || !(fraction >= 0 && fraction <= 1)) {
            throw new LocustException(
                            ErrorCode.INVALID_PARAMETER_VALUE,
                            "the fraction of " + name + " must be a number from 0 to 1")
                    .at(given.position());
        }
        Operand value = order.isEmpty() ? operands.getFirst() : order.getFirst().key;
        boolean descending = !order.isEmpty() && order.getFirst().descending;
        return new AggregateArguments(
                coerced(name, List.of(value)),
                new AggregateOptions(fraction, List.of(new ArgumentOrder(0, descending))));
    }

    private static AggregateArguments withSeparator(
            String name, List<Operand> operands, List<SortedBy> order, boolean distinct) {
        if (operands.isEmpty() || operands.size() > 2) {
            throw AggregateBinder.noSuchFunction(
                    name, operands.stream().map(Operand::expression).toList());
        }
        Object separator = operands.size() == 1
                ? null
                : Objects.requireNonNullElse(constant(operands.getLast(), Type.TEXT, "separator", name), "");
        Operand value = operands.getFirst();
        List<Expression> values = new ArrayList<>(coerced(name, List.of(value)));
        List<ArgumentOrder> keys = new ArrayList<>();
        for (SortedBy item : distinct && order.isEmpty() ? List.of(new SortedBy(value, false, false)) : order) {
            Expression key = item.key.expression();
            if (key.equals(value.expression()) && !key.type().equals(Type.NULL)) {
                keys.add(orderBy(key, item.descending, values));
            } else if (distinct && !key.equals(value.expression())) {
                throw new LocustException(
                                ErrorCode.INVALID_COLUMN_REFERENCE,
                                "with DISTINCT, " + name + " can be ordered only by its argument")
                        .at(item.key.position());
            } else if (!(key instanceof Constant)) {
                // An aggregate skips a row with a NULL argument, but a NULL key must only place its row.
                keys.add(orderBy(new Expression.IsNull(key), item.nullsFirst, values));
                keys.add(
                        orderBy(new Expression.Coalesce(List.of(key, someValue(key.type()))), item.descending, values));
            }
        }
        return new AggregateArguments(List.copyOf(values), new AggregateOptions(separator, List.copyOf(keys)));
    }

    private static ArgumentOrder orderBy(Expression key, boolean descending, List<Expression> values) {
        if (!values.contains(key)) {
            values.add(key);
        }
        return new ArgumentOrder(values.indexOf(key), descending);
    }

    private static Constant someValue(Type type) {
        Object value = switch (type.form()) {
            case LONG -> Long.valueOf(0);
            case DOUBLE -> Double.valueOf(0);
            case TEXT -> "";
            case WIDE -> type.equals(Type.INTERVAL) ? new Interval(0, 0, 0) : BigInteger.ZERO;
        };
        return new Constant(value, type);
    }

    private static @Nullable Object constant(Operand operand, Type type, String role, String name) {
        if (new Operand(Conversions.cast(operand, type), operand.position())
                        .folded()
                        .expression()
                instanceof Constant constant) {
            return constant.value();
        }
        throw new LocustException(
                        ErrorCode.FEATURE_NOT_SUPPORTED, "the " + role + " of " + name + " must be a constant")
                .at(operand.position());
    }
}
