package dev.locust.view.node;

import dev.locust.exec.report.ExpressionPrinter;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import java.util.List;

/** Filters and projects. Both are linear: the change of the output is the operator applied to the change of the input. */
public final class Select implements Node {
    private final Node input;
    private final List<Expression> conditions;
    private final List<Expression> values;
    private final List<Field> fields;
    private final PerLane<Evaluator> evaluators;

    public Select(Node input, List<Expression> conditions, List<Expression> values, MemoryAccount memory) {
        this.input = input;
        this.conditions = conditions;
        this.values = values;
        ExpressionPrinter printer = ExpressionPrinter.over(input.fields());
        this.fields = values.stream()
                .map(value -> new Field(printer.label(value), value.type()))
                .toList();
        this.evaluators = new PerLane<>(
                Evaluator.class, memory, account -> new Evaluator(input.fields(), conditions, values, account));
    }

    @Override
    public Change step(Round round) {
        return round.changeOf(input)
                .map((lane, delta, out) -> evaluators.get(round, lane).evaluate(delta, out));
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public String describe() {
        ExpressionPrinter printer = ExpressionPrinter.over(input.fields());
        String where = conditions.isEmpty() ? "" : " where " + printer.print(Expressions.allOf(conditions));
        return "Select " + (values.isEmpty() ? "no column" : printer.list(values)) + where;
    }

    @Override
    public List<Node> inputs() {
        return List.of(input);
    }
}
