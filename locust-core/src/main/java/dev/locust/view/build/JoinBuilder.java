package dev.locust.view.build;

import dev.locust.exec.report.ExpressionPrinter;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinCondition;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.view.join.InnerJoin;
import dev.locust.view.join.Lookups;
import dev.locust.view.join.Matching;
import dev.locust.view.node.Node;
import dev.locust.view.node.Union;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Chooses the nodes for a join. */
record JoinBuilder(CircuitBuilder circuit) {
    /** Moves a filter into the inner join below it, and the sides of one row to the right, together. */
    static Plan normalize(Plan plan) {
        if (plan instanceof Plan.Filter filter) {
            return absorb(filter);
        }
        if (!(plan instanceof Plan.Join join) || join.kind() != JoinKind.INNER) {
            return plan;
        }
        int width = join.left().fields().size();
        int rightWidth = join.right().fields().size();
        if (!ScalarJoins.hasOneRow(join.right()) && ScalarJoins.hasOneRow(join.left())) {
            IntUnaryOperator moved = column -> column < width ? column + rightWidth : column - width;
            return Plans.select(
                    Plan.Join.of(
                            JoinKind.INNER, join.right(), join.left(), Expressions.renumber(join.condition(), moved)),
                    IntStream.range(0, width + rightWidth).map(moved));
        } else if (ScalarJoins.hasOneRow(join.right())
                && normalize(join.left()) instanceof Plan.Join below
                && below.kind() == JoinKind.INNER
                && ScalarJoins.hasOneRow(below.right())
                && Expressions.columnsOf(join.condition())
                                .get(below.left().fields().size(), width)
                                .cardinality()
                        > 0) {
            Plan scalars = Plan.Join.of(JoinKind.INNER, below.right(), join.right(), Expression.Constant.TRUE);
            return Plan.Join.of(JoinKind.INNER, below.left(), scalars, both(below.condition(), join.condition()));
        }
        return plan;
    }

    private static Plan absorb(Plan.Filter filter) {
        Plan input = normalize(filter.input());
        if (input instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
            return normalize(Plan.Join.of(
                    JoinKind.INNER, join.left(), join.right(), both(join.condition(), filter.condition())));
        } else if (input instanceof Plan.Project project && JoinGraph.onlyPicks(project)) {
            Expression condition = Expressions.replaceColumns(
                    filter.condition(), column -> project.expressions().get(column.index()));
            return Plans.withInput(project, new Plan.Filter(project.input(), condition));
        }
        return filter;
    }

    private static Expression both(Expression first, Expression second) {
        return Expressions.allOf(Plans.concat(Expressions.terms(first), Expressions.terms(second)));
    }

    Node build(Plan.Join join, List<Integer> wanted) {
        if (join.kind() != JoinKind.INNER) {
            return join.kind().pairsRows() ? outer(join, wanted) : matching(withDistinctKeys(join), wanted);
        }
        Plan.Join rest = join;
        if (ScalarJoins.hasOneRow(join.right())) {
            Node bounded = new ScalarJoins(circuit).threshold(join, wanted);
            if (bounded != null) {
                return bounded;
            }
            rest = ScalarJoins.withScalarPartsComputed(join);
        }
        JoinGraph graph = new JoinGraph(rest);
        List<Integer> columns = graph.numbersOf(wanted);
        return new InnerJoin(graph.lookups(columns, circuit), columns);
    }

    /** Where only keys are compared, a further row with a key that is there changes nothing, and should touch nothing. */
    private static Plan.Join withDistinctKeys(Plan.Join join) {
        JoinCondition condition = JoinCondition.of(join);
        int width = join.left().fields().size();
        if (condition.keys().isEmpty()
                || !condition.rest().stream().allMatch(term -> Expressions.readsOnly(term, 0, width))) {
            return join;
        }
        List<Expression> keys = condition.keys().stream().map(Equality::right).toList();
        ExpressionPrinter printer = ExpressionPrinter.over(join.right().fields());
        List<Field> fields = keys.stream()
                .map(key -> new Field(printer.label(key), key.type()))
                .toList();
        List<Expression> terms = new ArrayList<>();
        for (Equality key : condition.keys()) {
            terms.add(new Equality(
                            key.left(),
                            new Expression.ColumnRef(
                                    width + terms.size(), key.right().type()),
                            key.nullsMatch())
                    .condition());
        }
        return Plan.Join.of(
                join.kind(),
                join.left(),
                new Plan.Aggregate(join.right(), keys, List.of(), fields),
                Expressions.allOf(Plans.concat(terms, condition.rest())));
    }

    private Node matching(Plan.Join join, List<Integer> wanted) {
        int width = join.left().fields().size();
        if (join.kind() == JoinKind.MARK && !wanted.contains(width)) {
            return circuit.columns(join.left(), wanted);
        }
        JoinGraph graph = new JoinGraph(join);
        List<Integer> columns =
                graph.numbersOf(wanted.stream().filter(column -> column < width).toList());
        return new Matching(
                graph.lookups(columns, circuit),
                0,
                join.kind(),
                columns,
                circuit.memory().child());
    }

    /** The pairs, and the unmatched rows of either side with NULLs for the other. All share the same stored sides. */
    private Node outer(Plan.Join join, List<Integer> wanted) {
        int width = join.left().fields().size();
        JoinGraph graph = new JoinGraph(join);
        Lookups lookups = graph.lookups(graph.numbersOf(wanted), circuit);
        List<Node> parts = new ArrayList<>(List.of(new InnerJoin(lookups, graph.numbersOf(wanted))));
        for (int side = 0; side < 2; side++) {
            boolean isLeft = side == 0;
            if (isLeft ? join.kind().keepsUnmatchedLeft() : join.kind().keepsUnmatchedRight()) {
                List<Integer> own = wanted.stream()
                        .filter(column -> column < width == isLeft)
                        .toList();
                Node unmatched = new Matching(
                        lookups,
                        side,
                        JoinKind.ANTI,
                        graph.numbersOf(own),
                        circuit.memory().child());
                List<Expression> padded = wanted.stream()
                        .<Expression>map(column -> own.contains(column)
                                ? Expressions.column(unmatched.fields(), own.indexOf(column))
                                : new Expression.Constant(
                                        null, join.fields().get(column).type()))
                        .toList();
                parts.add(circuit.select(unmatched, List.of(), padded));
            }
        }
        return new Union(parts);
    }
}
