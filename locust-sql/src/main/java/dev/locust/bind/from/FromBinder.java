package dev.locust.bind.from;

import dev.locust.ast.Identifier;
import dev.locust.ast.Relation;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Complexity;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.time.Hops;
import dev.locust.catalog.Namespace;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.parse.Spelling;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds what a query reads. */
public record FromBinder(Context context) {
    public Source bind(@Nullable Relation relation) {
        return switch (relation) {
            case null -> Source.ONE_ROW;
            case Relation.TableName table -> named(table);
            case Relation.InSchema table -> inSchema(table);
            case Relation.Function function -> function(function);
            case Relation.Subquery subquery -> Source.of(context.bind(subquery.query()), null, subquery.alias());
            case Relation.Joins joins -> joins(joins);
            case Relation.Hop hop -> hop(hop);
        };
    }

    /** The plan of {@code SELECT * FROM relation}. */
    public Plan allOf(Relation relation) {
        return Complexity.checkDepth(bind(relation).visibleColumns());
    }

    private Source named(Relation.TableName table) {
        Plan rows = context.with().read(table.name(), context);
        if (rows != null) {
            return Source.of(rows, table.name().text(), table.alias());
        }
        CatalogSources catalog = new CatalogSources(context);
        return catalog.isInPgCatalog(table.name())
                ? catalog.table(Namespace.PG_CATALOG, table.name(), table.alias())
                : context.stored().read(table, context);
    }

    private Source inSchema(Relation.InSchema table) {
        Namespace schema = Namespace.named(table.schema().text());
        return switch (schema) {
            case null -> system(table);
            case PUBLIC -> context.stored().read(new Relation.TableName(table.name(), table.alias()), context);
            case PG_CATALOG, INFORMATION_SCHEMA ->
                new CatalogSources(context).table(schema, table.name(), table.alias());
        };
    }

    private Source function(Relation.Function call) {
        if (CatalogSources.accepts(call)) {
            return new CatalogSources(context).function(call);
        }
        if (call.arguments().isEmpty()) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_FUNCTION,
                            "function " + call.name().text() + "() does not exist")
                    .at(call.name().position());
        }
        return SeriesBinder.accepts(call) ? new SeriesBinder(context, call).bind() : files(call);
    }

    private Source system(Relation.InSchema table) {
        Identifier name = table.name();
        context.requireUnmaintained(
                "the system table system." + name.text(),
                name.position(),
                "Its rows change without a commit. Use an ordinary view.");
        return Source.of(systemTable(table), name.text(), table.alias());
    }

    private Plan systemTable(Relation.InSchema table) {
        if (!table.schema().text().equalsIgnoreCase("system")) {
            String whole = table.schema().text() + "." + table.name().text();
            throw new LocustException(
                            ErrorCode.UNDEFINED_TABLE,
                            "schema \"" + table.schema().text() + "\" does not exist")
                    .at(table.schema().position())
                    .withHint(
                            FileNames.looksLikeFile(whole)
                                    ? Context.quoteAsFile(whole)
                                    : "The schemas are public, system, pg_catalog and information_schema.");
        }
        String name = table.name().text();
        Plan rows = context.system().read(Identifier.fold(name));
        if (rows == null) {
            throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"system." + name + "\" does not exist")
                    .at(table.name().position())
                    .withHint(Spelling.suggest(name, context.system().names(), "system tables"));
        }
        return rows;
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
            if (join.asOf() != null) {
                context.landmarks().mark("ASOF JOIN", join.position());
            }
            joined = new JoinBinder(context, joined, bindBeside(join.right(), joined.scope()), join).bind();
        }
        return joins.alias() == null ? joined : Source.of(joined.visibleColumns(), null, joins.alias());
    }

    private Source bindBeside(Relation right, Scope left) {
        try {
            return bind(right);
        } catch (LocustException e) {
            boolean readsLeft = right instanceof Relation.Subquery
                    && left.qualifiers().stream()
                            .anyMatch(table -> Identifier.fold(e.getMessage())
                                    .startsWith("column \"" + Identifier.fold(table) + "."));
            throw readsLeft
                    ? e.withHint(
                            "A subquery in FROM cannot read the other relations there, as LATERAL is not supported. Join them with ON.")
                    : e;
        }
    }

    /** The window's columns come after the source's visible ones, and hide any namesakes among those. */
    private Source hop(Relation.Hop hop) {
        Source source = bind(hop.source());
        Scope scope = source.scope();
        Plan windows = Hops.plan(
                source.plan(), hop, ExpressionBinder.withoutAggregates(context, scope, "HOP or TUMBLE")::bind);
        List<Scope.Column> columns = new ArrayList<>();
        for (Scope.Column column : scope.columns()) {
            columns.add(Hops.COLUMNS.contains(Identifier.fold(column.name())) ? column.hidden() : column);
        }
        for (int added = 0; added < Hops.COLUMNS.size(); added++) {
            columns.add(new Scope.Column(Hops.COLUMNS.get(added), scope.width() + added, Scope.State.VISIBLE));
        }
        columns.sort(Comparator.comparing(column -> column.state() == Scope.State.HIDDEN));
        Plan plan = ColumnLists.renamed(
                Plans.select(windows, columns.stream().mapToInt(Scope.Column::index)),
                columns.stream()
                        .map(column ->
                                new Identifier(column.name(), false, hop.time().position()))
                        .toList());
        return Source.of(
                plan,
                plan.fields(),
                index -> columns.get(index).state(),
                scope.qualifiers().size() == 1 ? scope.qualifiers().getFirst() : null,
                hop.alias());
    }
}
