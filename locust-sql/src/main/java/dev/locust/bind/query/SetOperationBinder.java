package dev.locust.bind.query;

import dev.locust.ast.Query;
import dev.locust.bind.scope.BoundQuery;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.typing.Comparisons;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.JoinKind;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lowers UNION, INTERSECT and EXCEPT to concatenation, grouping and joins in which NULLs match. */
final class SetOperationBinder {
    private final Context context;
    private final Query.SetOperations chain;

    SetOperationBinder(Context context, Query.SetOperations chain) {
        this.context = context;
        this.chain = chain;
    }

    /** A column that has only string literals and bare NULLs takes the {@code wanted} type. */
    Plan bind(List<Type> wanted) {
        List<BoundQuery> bound = new ArrayList<>(List.of(context.bindOpen(chain.first(), List.of())));
        for (Query.SetStep step : chain.steps()) {
            bound.add(context.bindOpen(step.operand(), List.of()));
            checkWidth(bound.getFirst(), bound.getLast(), step);
            if (step.all()) {
                context.landmarks().mark(step.operator() + " ALL", step.position());
            }
        }
        List<Plan> operands = withCommonTypes(bound, wanted);

        // A run of unions is one concatenation. It needs at most one DISTINCT, after its last UNION without ALL.
        List<Plan> run = new ArrayList<>(List.of(operands.getFirst()));
        int distinctCount = 0;
        for (int index = 1; index < operands.size(); index++) {
            Query.SetStep step = chain.steps().get(index - 1);
            if (step.operator() == Query.SetOperator.UNION) {
                run.add(operands.get(index));
                distinctCount = step.all() ? distinctCount : run.size();
            } else {
                run = new ArrayList<>(List.of(match(step, union(run, distinctCount), operands.get(index))));
                distinctCount = 0;
            }
        }
        return union(run, distinctCount);
    }

    private static void checkWidth(BoundQuery first, BoundQuery other, Query.SetStep step) {
        if (first.columns().size() != other.columns().size()) {
            throw new LocustException(
                            ErrorCode.SYNTAX_ERROR,
                            "the sides of " + step.operator() + " differ in their number of columns: "
                                    + first.columns().size() + " and "
                                    + other.columns().size())
                    .at(step.position());
        }
    }

    /** The names are the first operand's. */
    private List<Plan> withCommonTypes(List<BoundQuery> operands, List<Type> wanted) {
        String construct = chain.steps().getFirst().operator().toString();
        List<Field> fields = new ArrayList<>();
        List<List<Expression>> columns = new ArrayList<>();
        for (Field field : operands.getFirst().plan().fields()) {
            int index = fields.size();
            List<Operand> values = operands.stream()
                    .map(operand -> operand.columns().get(index))
                    .toList();
            Type open = index < wanted.size() ? wanted.get(index) : Type.TEXT;
            columns.add(
                    values.stream().allMatch(Operand::isUntyped)
                            ? values.stream()
                                    .map(value -> Conversions.cast(value, open))
                                    .toList()
                            : Conversions.unify(values, construct));
            fields.add(new Field(field.name(), columns.getLast().getFirst().type()));
        }
        return IntStream.range(0, operands.size())
                .<Plan>mapToObj(operand -> new Plan.Project(
                        operands.get(operand).plan(),
                        columns.stream().map(column -> column.get(operand)).toList(),
                        List.copyOf(fields)))
                .toList();
    }

    /** All rows of the parts, without duplicates among those of the first so many. */
    private static Plan union(List<Plan> parts, int distinctCount) {
        if (distinctCount > 0) {
            Plan distinct = Grouping.distinct(union(parts.subList(0, distinctCount), 0));
            return union(Plans.concat(List.of(distinct), parts.subList(distinctCount, parts.size())), 0);
        }
        return parts.size() == 1
                ? parts.getFirst()
                : new Plan.UnionAll(List.copyOf(parts), parts.getFirst().fields());
    }

    /** With ALL, the nth copy of a row on the left matches only the nth on the right. */
    private static Plan match(Query.SetStep step, Plan left, Plan right) {
        JoinKind kind = step.operator() == Query.SetOperator.INTERSECT ? JoinKind.SEMI : JoinKind.ANTI;
        return step.all()
                ? ColumnLists.firstColumns(joinOnAll(kind, numbered(left, kind), numbered(right, kind)), left.fields())
                : Grouping.distinct(joinOnAll(kind, left, right));
    }

    private static Plan numbered(Plan rows, JoinKind kind) {
        String construct = kind == JoinKind.SEMI ? "INTERSECT ALL" : "EXCEPT ALL";
        return new Plan.NumberRows(rows, keysOf(rows), Long.MAX_VALUE, construct);
    }

    private static Plan joinOnAll(JoinKind kind, Plan left, Plan right) {
        List<Expression> keys = keysOf(left);
        List<Expression> terms = keys.stream()
                .map(key -> new Equality(key, Expressions.shift(key, keys.size()), true).condition())
                .toList();
        return Plan.Join.of(kind, left, right, Expressions.allOf(terms));
    }

    private static List<Expression> keysOf(Plan rows) {
        return Expressions.columns(rows.fields()).stream()
                .map(Comparisons::comparable)
                .toList();
    }
}
