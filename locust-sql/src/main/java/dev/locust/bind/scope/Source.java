package dev.locust.bind.scope;

import dev.locust.ast.Relation;
import dev.locust.batch.Batch;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Something that FROM reads, and the names of its columns. */
public record Source(Plan plan, Scope scope) {
    /** What a query without FROM reads. */
    public static final Source ONE_ROW = new Source(new Plan.Values(List.of(), new Batch(List.of(), 1)), Scope.EMPTY);

    /** A relation whose columns are all visible. Its name, if it has one, gives way to the alias. */
    public static Source of(Plan plan, @Nullable String name, Relation.@Nullable Alias alias) {
        return of(plan, plan.fields(), _ -> Scope.State.VISIBLE, name, alias);
    }

    /** The fields stand for the plan's, and any hidden ones come last. */
    public static Source of(
            Plan plan,
            List<Field> fields,
            IntFunction<Scope.State> states,
            @Nullable String name,
            Relation.@Nullable Alias alias) {
        String qualifier = alias == null ? name : alias.name().text();
        String description = name != null ? name : qualifier != null ? qualifier : "the subquery";
        int visibleCount = (int) IntStream.range(0, fields.size())
                .filter(index -> states.apply(index) != Scope.State.HIDDEN)
                .count();
        List<Field> renamed = alias == null ? fields : ColumnLists.renamed(fields, visibleCount, alias.columns());
        return new Source(plan, new Scope(qualifier, description, renamed, states));
    }

    /** The plan of {@code SELECT *}. */
    public Plan visibleColumns() {
        List<Scope.Column> columns = scope.visible();
        List<Expression> values = columns.stream().<Expression>map(scope::read).toList();
        List<Field> fields = columns.stream()
                .map(column -> new Field(column.name(), scope.read(column).type()))
                .toList();
        return fields.equals(plan.fields()) && values.equals(Expressions.columns(fields))
                ? plan
                : new Plan.Project(plan, values, fields);
    }
}
