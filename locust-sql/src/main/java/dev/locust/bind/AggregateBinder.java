package dev.locust.bind;

import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.function.aggregate.AggregateFunction;
import dev.locust.function.aggregate.Aggregates;
import dev.locust.parse.AstExpression;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Gathers the aggregates of one query. Until {@link Grouping} places them, each stands in its expression as a further
 * column after those of the input.
 */
final class AggregateBinder implements ExpressionBinder.AggregatePolicy {
    private final int inputWidth;
    private final ExpressionBinder argumentBinder;
    private final Map<AggregateCall, Integer> numbers = new LinkedHashMap<>();

    AggregateBinder(Context context, Scope scope) {
        inputWidth = scope.width();
        argumentBinder = ExpressionBinder.withoutAggregates(context, scope, "another aggregate");
    }

    static boolean isAggregate(AstExpression.Call call) {
        return Aggregates.names().contains(Context.fold(call.name().text()));
    }

    static boolean occursIn(AstExpression expression) {
        for (AstExpression child : expression.children()) {
            if (occursIn(child)) {
                return true;
            }
        }
        return expression instanceof AstExpression.Call call && isAggregate(call);
    }

    static LocustException notAllowed(String place, Position at) {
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
    List<AggregateCall> calls() {
        return List.copyOf(numbers.keySet());
    }

    @Override
    public Expression bind(AstExpression.Call call) {
        String name = Context.fold(call.name().text());
        List<Operand> operands =
                call.arguments().stream().map(argumentBinder::bind).toList();
        boolean picksValue = name.equals("min") || name.equals("max");
        boolean distinct = call.distinct() && !picksValue;
        List<Expression> arguments = operands.stream()
                .map(operand -> argument(name, distinct, operand))
                .toList();
        if (name.equals("count") && !distinct && arguments.size() == 1 && isNeverNull(arguments.getFirst())) {
            arguments = List.of();
        }
        AggregateFunction function = resolve(name, arguments, call.star());
        Expression filter = call.filter() == null ? null : argumentBinder.condition(call.filter(), "FILTER");
        int number =
                numbers.computeIfAbsent(new AggregateCall(function, arguments, distinct, filter), _ -> numbers.size());
        // The largest value of a missing column must still fit any context.
        return picksValue && operands.getFirst().type().equals(Type.NULL)
                ? new Constant(null, Type.NULL)
                : new ColumnRef(inputWidth + number, function.type());
    }

    private static Expression argument(String name, boolean distinct, Operand operand) {
        if (operand.type().equals(Type.NULL)) {
            return Conversions.cast(operand, Type.BIGINT);
        }
        if (!distinct || !operand.type().equals(Type.INTERVAL)) {
            return operand.expression();
        }
        if (!name.equals("count")) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, name + "(DISTINCT INTERVAL) is not supported")
                    .withHint("Use SELECT DISTINCT in a subquery.");
        }
        return Comparisons.comparable(operand.expression());
    }

    private static boolean isNeverNull(Expression argument) {
        return argument instanceof Constant constant && constant.value() != null;
    }

    static AggregateFunction resolve(String name, List<Expression> arguments, boolean star) {
        List<Type> types = arguments.stream().map(Expression::type).toList();
        AggregateFunction function = Aggregates.resolve(name, types);
        if (function != null) {
            return function;
        }
        String given = star ? "*" : types.stream().map(Type::toString).collect(Collectors.joining(", "));
        String signatures = Aggregates.documentation().stream()
                .filter(doc -> doc.name().equals(name))
                .map(doc -> doc.signature())
                .collect(Collectors.joining("; "));
        throw new LocustException(ErrorCode.UNDEFINED_FUNCTION, "function " + name + "(" + given + ") does not exist")
                .withHint("There is " + signatures + ".");
    }
}
