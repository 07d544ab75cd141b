package dev.locust.bind.query;

import dev.locust.bind.expression.AggregateBinder;
import dev.locust.bind.time.Windows;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.AggregateCall;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** An aggregation, and the translation of expressions over its input into expressions over its output. */
final class Grouping {
    private final List<Field> inputFields;
    private final Map<Expression, ColumnRef> outputs;
    private final Plan plan;

    /** Any plan that groups, with the column that holds each key and aggregate. */
    Grouping(List<Field> inputFields, Map<Expression, ColumnRef> outputs, Plan plan) {
        this.inputFields = inputFields;
        this.outputs = outputs;
        this.plan = plan;
    }

    /**
     * @param calls as {@link AggregateBinder} numbers them
     * @param names what the query calls some of the keys and aggregates, for plans to show
     */
    Grouping(Plan input, List<Expression> keys, List<AggregateCall> calls, Map<Expression, String> names) {
        inputFields = input.fields();
        outputs = new HashMap<>();
        List<Expression> distinctKeys = List.copyOf(new LinkedHashSet<>(keys));
        List<Expression> groupedBy =
                distinctKeys.stream().map(Comparisons::comparable).toList();
        List<AggregateCall> aggregates = new ArrayList<>(calls);
        List<Field> fields = new ArrayList<>();
        for (Expression key : groupedBy) {
            String fallback = key instanceof ColumnRef column
                    ? inputFields.get(column.index()).name()
                    : "key";
            addOutput(key, names.getOrDefault(key, fallback), fields);
        }
        for (int number = 0; number < calls.size(); number++) {
            AggregateCall call = calls.get(number);
            Expression standIn =
                    new ColumnRef(inputFields.size() + number, call.function().type());
            addOutput(standIn, names.getOrDefault(standIn, call.function().name()), fields);
        }
        // '1 day' and '24 hours' are one group, which one of its members stands for.
        for (Expression key : distinctKeys) {
            if (key.type().equals(Type.INTERVAL)) {
                List<Expression> arguments = List.of(key);
                aggregates.add(new AggregateCall(AggregateBinder.resolve("min", arguments), arguments, false, null));
                addOutput(key, names.getOrDefault(key, "key"), fields);
            }
        }
        plan = new Plan.Aggregate(input, groupedBy, List.copyOf(aggregates), List.copyOf(fields));
    }

    /** The different rows of the input, with its fields. */
    static Plan distinct(Plan input) {
        List<Field> fields = input.fields();
        List<Expression> columns = IntStream.range(0, fields.size())
                .<Expression>mapToObj(
                        index -> new ColumnRef(index, fields.get(index).type()))
                .toList();
        Grouping grouping = new Grouping(input, columns, List.of(), Map.of());
        return new Plan.Project(
                grouping.plan,
                columns.stream().<Expression>map(grouping::outputOf).toList(),
                fields);
    }

    private void addOutput(Expression source, String name, List<Field> fields) {
        outputs.put(source, new ColumnRef(fields.size(), source.type()));
        fields.add(new Field(name, source.type()));
    }

    Plan plan() {
        return plan;
    }

    /** The output column that holds a key. */
    ColumnRef outputOf(Expression key) {
        return Objects.requireNonNull(outputs.get(key));
    }

    /** The operand over the output. It may use the input's columns only within keys and aggregates. */
    Expression translate(Operand operand) {
        return translate(operand.expression(), operand.position());
    }

    private Expression translate(Expression expression, Position at) {
        if (expression instanceof Constant || Windows.isStandIn(expression)) {
            return expression;
        }
        ColumnRef output = outputs.get(expression);
        if (output != null) {
            return output;
        }
        if (expression instanceof ColumnRef column) {
            if (column.index() < 0 || column.index() >= inputFields.size()) {
                throw new LocustException(
                                ErrorCode.GROUPING_ERROR,
                                "after FILL, an aggregate must be a whole column of the select list")
                        .at(at)
                        .withHint("Select it too, so that FILL says what it is in an empty bucket.");
            }
            String name = inputFields.get(column.index()).name();
            throw new LocustException(
                            ErrorCode.GROUPING_ERROR,
                            "column \"" + name + "\" must be a grouping key or be inside an aggregate")
                    .at(at)
                    .withHint("Add it to GROUP BY, or use an aggregate such as min(" + name + ").");
        }
        return expression.map(child -> translate(child, at));
    }
}
