package dev.locust.bind.from;

import dev.locust.ast.Argument;
import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.Relation;
import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.bind.expression.ArrayBinder;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.typing.Conversions;
import dev.locust.catalog.ArrayText;
import dev.locust.catalog.Namespace;
import dev.locust.catalog.PostgresCatalog;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.parse.Spelling;
import dev.locust.parse.SqlParser;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds, in FROM, the tables of PostgreSQL's catalog and the functions that its clients' queries read. */
record CatalogSources(Context context) {
    private static final Map<String, Integer> ARGUMENT_COUNTS =
            Map.of("unnest", 1, "string_to_array", 2, "pg_get_keywords", 0);

    static boolean accepts(Relation.Function call) {
        return ARGUMENT_COUNTS.containsKey(call.name().folded());
    }

    /** Whether a name without a schema is that of a table in {@code pg_catalog}. A user's table or view comes first. */
    boolean isInPgCatalog(Identifier table) {
        String name = table.folded();
        return name.startsWith("pg_")
                && PostgresCatalog.tableNames(Namespace.PG_CATALOG).contains(name)
                && !context.stored().has(name, context);
    }

    Source table(Namespace schema, Identifier table, Relation.@Nullable Alias alias) {
        String name = table.folded();
        List<String> known = PostgresCatalog.tableNames(schema);
        if (!known.contains(name)) {
            throw new LocustException(
                            ErrorCode.UNDEFINED_TABLE, "table \"" + schema + "." + table.text() + "\" does not exist")
                    .at(table.position())
                    .withHint(Spelling.suggest(name, known, "tables"));
        }
        return Source.of(
                context.catalog("the system table " + schema + "." + name, table.position())
                        .read(schema, name),
                name,
                alias);
    }

    Source function(Relation.Function call) {
        String name = call.name().folded();
        Position at = call.name().position();
        List<Argument> given = call.arguments();
        if (!Objects.equals(ARGUMENT_COUNTS.get(name), given.size())
                || given.stream()
                        .anyMatch(each -> each.name() != null
                                || each.values().size() != 1
                                || !each.keys().isEmpty())) {
            throw new LocustException(ErrorCode.UNDEFINED_FUNCTION, name + " does not take these arguments").at(at);
        }
        List<AstExpression> arguments =
                given.stream().map(argument -> argument.values().getFirst()).toList();
        ArrayBinder arrays = new ArrayBinder(ExpressionBinder.withoutAggregates(context, Scope.EMPTY, name));
        Relation.Alias alias = call.alias();
        String column = alias == null ? name : alias.name().text();
        Plan rows = switch (name) {
            case "unnest" -> unnest(column, arguments.getFirst(), arrays);
            case "string_to_array" -> {
                List<@Nullable String> parts = arrays.made(AstExpression.Call.of(call.name(), arguments, at));
                yield rows(
                        new Field(column, Type.TEXT),
                        Collections.singletonList(parts == null ? null : ArrayText.format(parts)));
            }
            default ->
                rows(
                        new Field("word", Type.TEXT),
                        SqlParser.keywords().stream().map(Identifier::fold).toList());
        };
        return Source.of(rows, name, alias);
    }

    private static Plan unnest(String column, AstExpression array, ArrayBinder arrays) {
        List<Expression> elements =
                Conversions.unify(Objects.requireNonNullElse(arrays.elements(array), List.of()), "ARRAY");
        Type type = elements.isEmpty()
                ? ArrayBinder.declaredType(array)
                : elements.getFirst().type();
        List<@Nullable Object> values = new ArrayList<>();
        for (Expression element : elements) {
            values.add(Constants.evaluate(element, array.position()));
        }
        return rows(new Field(column, type.equals(Type.NULL) ? Type.TEXT : type), values);
    }

    private static Plan rows(Field column, List<? extends @Nullable Object> values) {
        Vector vector = Vector.of(column.type(), values.size());
        for (int row = 0; row < values.size(); row++) {
            vector.set(row, values.get(row));
        }
        return new Plan.Values(List.of(column), new Batch(List.of(vector), values.size()));
    }
}
