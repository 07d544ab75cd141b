package dev.locust.bind.query;

import dev.locust.ast.Query;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.expression.SelectList;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.time.Fill;
import dev.locust.bind.time.Filler;
import dev.locust.bind.time.Windows;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Binds FILL. It fills the select items that hold aggregates, each as a whole, and later clauses see only those and the keys. */
final class FillBinder {
    private final Grouping filled;

    /** Two items may compute the same and be filled differently. */
    private final Map<Operand, Expression> items = new HashMap<>();

    /** The keys are over the rows that the grouping reads. */
    FillBinder(Context context, Query.Fill written, SelectList list, Plan rows, List<Operand> keys, Grouping grouping) {
        ExpressionBinder binder = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "FILL");
        List<Expression> distinctKeys =
                GroupingSets.values(keys).stream().distinct().toList();
        Fill fill = new Fill(written, distinctKeys, rows, binder::bind);
        List<SelectList.Item> columns = list.items().stream()
                .filter(item ->
                        item.hasAggregate() && !Windows.occurIn(item.value().expression()))
                .toList();
        if (written.items().size() > 1 && written.items().size() != columns.size()) {
            throw new LocustException(
                            ErrorCode.SYNTAX_ERROR,
                            "FILL has " + written.items().size() + " items for " + columns.size()
                                    + (columns.size() == 1 ? " aggregate column" : " aggregate columns"))
                    .at(written.position())
                    .withHint("Give one for all of them, or one for each.");
        }
        Map<Expression, ColumnRef> outputs = new HashMap<>();
        List<Field> fields = new ArrayList<>();
        for (Expression key : distinctKeys) {
            outputs.put(key, new ColumnRef(fields.size(), key.type()));
            fields.add(grouping.plan().fields().get(grouping.outputOf(key).index()));
        }
        List<Filler> fillers = new ArrayList<>();
        for (SelectList.Item item : columns) {
            Expression value = grouping.translate(
                    new Operand(Conversions.settled(item.value()), item.value().position()));
            fillers.add(Filler.of(
                    written.items().get(written.items().size() == 1 ? 0 : fillers.size()),
                    item.name(),
                    value,
                    binder::bind));
            ColumnRef output = new ColumnRef(fields.size(), value.type());
            outputs.putIfAbsent(item.value().expression(), output);
            items.put(item.value(), output);
            fields.add(new Field(item.name(), value.type()));
        }
        List<Expression> overGroups =
                distinctKeys.stream().<Expression>map(grouping::outputOf).toList();
        filled = new Grouping(
                rows.fields(), outputs, fill.plan(grouping.plan(), overGroups, fillers, List.copyOf(fields)));
    }

    Plan plan() {
        return filled.plan();
    }

    /** The operand over the output of {@link #plan}. */
    Expression translate(Operand operand) {
        Expression item = items.get(operand);
        return item != null ? item : filled.translate(operand);
    }
}
