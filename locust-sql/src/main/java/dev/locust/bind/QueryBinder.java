package dev.locust.bind;

import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.AstExpression;
import dev.locust.parse.Identifier;
import dev.locust.parse.Query;
import dev.locust.parse.Relation;
import dev.locust.plan.Plan;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds a query: its WITH, what it reads, its SELECT, then its LIMIT. */
final class QueryBinder {
    private final Context context;

    QueryBinder(Context context) {
        this.context = context;
    }

    Plan bind(Query query) {
        return bindOpen(query, List.of()).plan();
    }

    /** A string literal or bare NULL among the first result columns takes the {@code wanted} type. */
    BoundQuery bindOpen(Query query, List<Type> wanted) {
        context.complexity().enterQuery(query.position());
        try {
            BoundQuery rows = body(query, WithQueries.define(query.with(), context), wanted);
            long count = rowCount(query.limit(), "LIMIT", Long.MAX_VALUE);
            long offset = rowCount(query.offset(), "OFFSET", 0);
            return count == Long.MAX_VALUE && offset == 0
                    ? rows
                    : new BoundQuery(new Plan.Limit(rows.plan(), count, offset), rows.columns());
        } finally {
            context.complexity().leaveQuery();
        }
    }

    /** The relation's visible columns. */
    Plan bind(Relation relation) {
        return Complexity.checkDepth(new FromBinder(context).bind(relation).visibleColumns());
    }

    private static BoundQuery body(Query query, Context context, List<Type> wanted) {
        if (query.body() instanceof Query.Select select) {
            Source source = new FromBinder(context).bind(select.from());
            return new SelectBinder(context, source.scope(), select).bind(source.plan(), query.orderBy(), wanted);
        }
        Plan rows = query.body() instanceof Query.Values values
                ? new ValuesBinder(context).bind(values, wanted)
                : new SetOperationBinder(context, (Query.SetOperations) query.body()).bind(wanted);
        if (query.orderBy().isEmpty()) {
            return BoundQuery.of(rows, query.position());
        }
        Query.Select all = Query.Select.of(List.of(new Query.AllColumns(null, query.position())), null);
        String description = query.body() instanceof Query.Values ? "VALUES" : "the result";
        Scope scope = new Scope(null, description, rows.fields(), rows.fields().size());
        return new SelectBinder(context, scope, all).bind(rows, query.orderBy(), List.of());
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

    /** The plan with new names for its first few columns. */
    static Plan renamed(Plan plan, List<Identifier> names) {
        return names.isEmpty()
                ? plan
                : SelectBinder.firstColumns(
                        plan, renamed(plan.fields(), plan.fields().size(), names));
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
