package dev.locust.bind;

import dev.locust.batch.Batch;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.parse.AstExpression;
import dev.locust.parse.Identifier;
import dev.locust.parse.Query;
import dev.locust.parse.Relation;
import dev.locust.plan.Plan;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Binds a query: what it reads, then its SELECT, then its LIMIT. */
final class QueryBinder {
    private record Source(Plan plan, Scope scope) {}

    private final Context context;

    QueryBinder(Context context) {
        this.context = context;
    }

    Plan bind(Query query) {
        return bind(query, List.of());
    }

    /** A string literal or bare NULL among the first result columns takes the {@code wanted} type. */
    Plan bind(Query query, List<Type> wanted) {
        Plan plan = switch (query.body()) {
            case Query.Select select -> select(from(select.from()), select, query, wanted);
            case Query.Values values -> values(values, query, wanted);
        };
        long count = rowCount(query.limit(), "LIMIT", Long.MAX_VALUE);
        long offset = rowCount(query.offset(), "OFFSET", 0);
        return count == Long.MAX_VALUE && offset == 0 ? plan : new Plan.Limit(plan, count, offset);
    }

    /** The relation's visible columns. */
    Plan bind(Relation relation) {
        Source source = from(relation);
        return source.plan.fields().equals(source.scope.visibleFields())
                ? source.plan
                : SelectBinder.firstColumns(source.plan, source.scope.visibleFields());
    }

    private Plan select(Source source, Query.Select select, Query query, List<Type> wanted) {
        return new SelectBinder(context, source.scope, select).bind(source.plan, query.orderBy(), wanted);
    }

    private Plan values(Query.Values values, Query query, List<Type> wanted) {
        Plan rows = new ValuesBinder(context).bind(values, wanted);
        if (query.orderBy().isEmpty()) {
            return rows;
        }
        Query.Select all = Query.Select.of(List.of(new Query.AllColumns(null, query.position())), null);
        Scope scope = new Scope(null, "VALUES", rows.fields(), rows.fields().size());
        return select(new Source(rows, scope), all, query, List.of());
    }

    private Source from(@Nullable Relation relation) {
        return switch (relation) {
            case null -> new Source(new Plan.Values(List.of(), new Batch(List.of(), 1)), Scope.EMPTY);
            case Relation.TableName name -> {
                Table table = context.table(name.name());
                List<ColumnDefinition> columns = new ArrayList<>(table.columns());
                columns.add(ColumnDefinition.ROWID);
                yield source(
                        new Plan.Scan(table, List.copyOf(columns)),
                        table.name(),
                        table.columns().size(),
                        name.alias());
            }
            case Relation.SystemTable table -> {
                Plan plan = new SessionBinder(context).systemTable(table);
                yield source(plan, table.name().text(), plan.fields().size(), table.alias());
            }
            case Relation.Function function -> {
                Plan.ReadFiles plan = new FileBinder(context).read(function);
                Relation.Alias stem = new Relation.Alias(
                        new Identifier(
                                FileNames.stem(plan.name()),
                                false,
                                function.name().position()),
                        List.of());
                yield source(
                        plan, plan.name(), plan.fields().size(), Objects.requireNonNullElse(function.alias(), stem));
            }
            case Relation.Subquery subquery -> {
                Plan plan = bind(subquery.query());
                yield source(plan, null, plan.fields().size(), subquery.alias());
            }
        };
    }

    private static Source source(Plan plan, @Nullable String table, int visibleCount, Relation.@Nullable Alias alias) {
        String qualifier = alias == null ? table : alias.name().text();
        String description = table != null ? table : qualifier != null ? qualifier : "the subquery";
        List<Field> fields = alias == null ? plan.fields() : renamed(plan.fields(), visibleCount, alias.columns());
        return new Source(plan, new Scope(qualifier, description, fields, visibleCount));
    }

    /** The fields with new names for the first few, of which there may be up to {@code available}. */
    static List<Field> renamed(List<Field> fields, int available, List<Identifier> names) {
        if (names.size() > available) {
            throw new LocustException(
                            ErrorCode.INVALID_COLUMN_REFERENCE,
                            names.size() + " column names are given, but there " + (available == 1 ? "is" : "are")
                                    + " only " + available)
                    .at(names.get(available).position());
        }
        List<Field> renamed = new ArrayList<>(fields);
        for (int index = 0; index < names.size(); index++) {
            renamed.set(
                    index, new Field(names.get(index).text(), fields.get(index).type()));
        }
        return List.copyOf(renamed);
    }

    private long rowCount(@Nullable AstExpression written, String clause, long absent) {
        if (written == null) {
            return absent;
        }
        Operand operand =
                ExpressionBinder.withoutAggregates(context, Scope.EMPTY, clause).bind(written);
        if (!operand.isUntyped() && !operand.type().isNumber()) {
            throw new LocustException(ErrorCode.DATATYPE_MISMATCH, clause + " needs a number, not " + operand.type())
                    .at(written.position());
        }
        if (!(ValuesBinder.evaluate(Conversions.cast(operand, Type.BIGINT), written.position())
                instanceof Long count)) {
            return absent;
        }
        if (count < 0) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, clause + " must not be negative")
                    .at(written.position());
        }
        return count;
    }
}
