package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Landmarks;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.function.aggregate.AggregateFunction;
import dev.locust.function.aggregate.AggregateOptions;
import dev.locust.function.registry.Aggregates;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the aggregates of one query. Until {@code Grouping} places them, each stands in its expression as a further
 * column after those of the input.
 */
public final class AggregateBinder implements ExpressionBinder.AggregatePolicy {
    private final int inputWidth;
    private final Landmarks landmarks;
    private final ExpressionBinder argumentBinder;
    private final Map<AggregateCall, Integer> numbers = new LinkedHashMap<>();

    public AggregateBinder(Context context, Scope scope) {
        inputWidth = scope.width();
        landmarks = context.landmarks();
        argumentBinder = ExpressionBinder.withoutAggregates(context, scope, "another aggregate");
    }

    static boolean isAggregate(AstExpression.Call call) {
        return Aggregates.names().contains(call.name().folded());
    }

    public static boolean isGrouping(AstExpression.Call call) {
        return call.name().text().equalsIgnoreCase("grouping");
    }

    public static boolean occursIn(AstExpression expression) {
        for (AstExpression child : expression.children()) {
            if (occursIn(child)) {
                return true;
            }
        }
        return expression instanceof AstExpression.Call call && isAggregate(call);
    }

    public static LocustException notAllowed(String place, Position at) {
        return new LocustException(ErrorCode.GROUPING_ERROR, "an aggregate is not allowed in " + place)
                .at(at)
                .withHint(
                        switch (place) {
                            case "WHERE" -> "HAVING filters by aggregates.";
                            case "another aggregate" -> "Compute the inner one in a subquery.";
                            default -> null;
                        });
    }

    /** The different aggregates met so far, in order. */
    public List<AggregateCall> calls() {
        return List.copyOf(numbers.keySet());
    }

    @Override
    public Expression bind(AstExpression.Call call) {
        List<Operand> operands = new ArrayList<>();
        AggregateCall aggregate = call(call, node -> {
            operands.add(argumentBinder.bind(node));
            return operands.getLast();
        });
        landmarks.mark("aggregate " + aggregate.function().name(), call.position());
        int number = numbers.computeIfAbsent(aggregate, _ -> numbers.size());
        // The largest value of a missing column must still fit any context.
        return Set.of("min", "max", "any_value").contains(call.name().folded())
                        && operands.getFirst().type().equals(Type.NULL)
                ? new Constant(null, Type.NULL)
                : new ColumnRef(inputWidth + number, aggregate.function().type());
    }

    /** The call alone, wherever its rows come from. Its arguments are bound first, in their order. */
    public static AggregateCall call(AstExpression.Call call, Function<AstExpression, Operand> binder) {
        String name = call.name().folded();
        if (call.star() && !name.equals("count")) {
            throw noSuchFunction(name, "*");
        }
        List<Operand> operands = call.arguments().stream().map(binder).toList();
        List<AggregateArguments.SortedBy> order = call.orderBy().stream()
                .map(item -> new AggregateArguments.SortedBy(
                        binder.apply(Objects.requireNonNull(item.expression())), item.descending(), item.nullsFirst()))
                .toList();
        boolean picksValue =
                name.equals("min") || name.equals("max") || Aggregates.shapeOf(name) == Aggregates.Shape.ORDER;
        boolean distinct = call.distinct() && !picksValue;
        AggregateArguments given = AggregateArguments.of(name, operands, order, call.withinGroup(), distinct);
        Expression filter = call.filter() == null ? null : Conversions.condition(binder.apply(call.filter()), "FILTER");
        return Aggregates.shapeOf(name) == Aggregates.Shape.CONDITION
                ? countIf(name, operands, distinct, filter)
                : aggregate(name, given, distinct, filter);
    }

    private static AggregateCall countIf(
            String name, List<Operand> operands, boolean distinct, @Nullable Expression filter) {
        if (operands.size() != 1) {
            throw noSuchFunction(
                    name, operands.stream().map(Operand::expression).toList());
        }
        Expression condition = Conversions.condition(operands.getFirst(), name);
        return new AggregateCall(
                resolve(name, List.of()),
                distinct ? List.of(Constant.TRUE) : List.of(),
                distinct,
                filter == null ? condition : new Expression.And(List.of(filter, condition)));
    }

    private static AggregateCall aggregate(
            String name, AggregateArguments given, boolean distinct, @Nullable Expression filter) {
        List<Expression> arguments = given.values().stream()
                .map(value -> distinct && value.type().equals(Type.INTERVAL) ? distinctInterval(name, value) : value)
                .toList();
        if (name.equals("count") && !distinct && arguments.size() == 1 && isNeverNull(arguments.getFirst())) {
            arguments = List.of();
        }
        return new AggregateCall(resolve(name, arguments, given.options()), arguments, distinct, filter);
    }

    private static Expression distinctInterval(String name, Expression value) {
        if (!name.equals("count")) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, name + "(DISTINCT INTERVAL) is not supported")
                    .withHint("Use SELECT DISTINCT in a subquery.");
        }
        return Comparisons.comparable(value);
    }

    private static boolean isNeverNull(Expression argument) {
        return argument instanceof Constant constant && constant.value() != null;
    }

    public static AggregateFunction resolve(String name, List<Expression> arguments) {
        return resolve(name, arguments, AggregateOptions.NONE);
    }

    public static AggregateFunction resolve(String name, List<Expression> arguments, AggregateOptions options) {
        AggregateFunction function = Aggregates.resolve(
                name, arguments.stream().map(Expression::type).toList(), options);
        if (function == null) {
            throw noSuchFunction(name, arguments);
        }
        return function;
    }

    static LocustException noSuchFunction(String name, List<Expression> arguments) {
        return noSuchFunction(
                name,
                arguments.stream().map(argument -> argument.type().toString()).collect(Collectors.joining(", ")));
    }

    private static LocustException noSuchFunction(String name, String given) {
        String signatures = Aggregates.documentation().stream()
                .filter(doc -> doc.name().equals(name))
                .map(doc -> doc.signature())
                .collect(Collectors.joining("; "));
        return new LocustException(ErrorCode.UNDEFINED_FUNCTION, "function " + name + "(" + given + ") does not exist")
                .withHint(
                        name.equals("count") && given.contains(", ")
                                ? "To count combinations, use SELECT count(*) FROM (SELECT DISTINCT a, b FROM t)."
                                : "There is " + signatures + "."
                                        + (given.equals("BOOLEAN") ? " Cast it with ::BIGINT, or use count_if." : ""));
    }
}
