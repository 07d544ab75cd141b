package dev.locust.bind.query;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Query;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.from.FromBinder;
import dev.locust.bind.scope.BoundQuery;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.scope.Source;
import dev.locust.bind.scope.WithQueries;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Plan;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds a query: its WITH, what it reads, its SELECT, then its LIMIT. */
public final class QueryBinder {
    private final Context context;

    private QueryBinder(Context context) {
        this.context = context;
    }

    /** The {@code NestedQueries} of every statement. */
    public static BoundQuery bind(Query query, List<Type> wanted, Context context) {
        return new QueryBinder(context).bind(query, wanted);
    }

    private BoundQuery bind(Query query, List<Type> wanted) {
        context.complexity().enterQuery(query.position());
        try {
            BoundQuery rows = body(query, WithQueries.define(query.with(), context), wanted);
            long count = rowCount(query.limit(), "LIMIT", Long.MAX_VALUE);
            if (query.limit() != null && context.outer() != null) {
                context.landmarks().mark("LIMIT", query.limit().position());
            }
            long offset = rowCount(query.offset(), "OFFSET", 0);
            return count == Long.MAX_VALUE && offset == 0
                    ? rows
                    : new BoundQuery(new Plan.Limit(rows.plan(), count, offset), rows.columns());
        } finally {
            context.complexity().leaveQuery();
        }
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
        if (!(Constants.evaluate(Conversions.cast(operand, Type.BIGINT), written.position()) instanceof Long count)) {
            return absent;
        }
        if (count < 0) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, clause + " must not be negative")
                    .at(written.position());
        }
        return count;
    }
}
