package dev.locust.bind;

import dev.locust.files.FileNames;
import dev.locust.parse.Identifier;
import dev.locust.parse.Relation;
import dev.locust.plan.Plan;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds what a query reads. */
record FromBinder(Context context) {
    Source bind(@Nullable Relation relation) {
        return switch (relation) {
            case null -> Source.ONE_ROW;
            case Relation.TableName table -> named(table);
            case Relation.SystemTable table ->
                Source.of(
                        new SessionBinder(context).systemTable(table),
                        table.name().text(),
                        table.alias());
            case Relation.Function function ->
                SeriesBinder.accepts(function) ? new SeriesBinder(context, function).bind() : files(function);
            case Relation.Subquery subquery ->
                Source.of(new QueryBinder(context).bind(subquery.query()), null, subquery.alias());
            case Relation.Joins joins -> joins(joins);
        };
    }

    private Source named(Relation.TableName table) {
        Plan rows = context.with().read(table.name(), context);
        return rows != null
                ? Source.of(rows, table.name().text(), table.alias())
                : context.stored().read(table, context);
    }

    private Source files(Relation.Function function) {
        Plan.ReadFiles plan = new FileBinder(context).read(function);
        Identifier stem = new Identifier(
                FileNames.stem(plan.name()), false, function.name().position());
        return Source.of(
                plan, plan.name(), Objects.requireNonNullElse(function.alias(), new Relation.Alias(stem, List.of())));
    }

    private Source joins(Relation.Joins joins) {
        Source joined = bind(joins.first());
        for (Relation.Join join : joins.steps()) {
            joined = new JoinBinder(context, joined, bind(join.right()), join).bind();
        }
        return joins.alias() == null ? joined : Source.of(joined.visibleColumns(), null, joins.alias());
    }
}
