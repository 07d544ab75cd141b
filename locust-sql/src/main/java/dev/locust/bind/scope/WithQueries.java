package dev.locust.bind.scope;

import dev.locust.ast.Identifier;
import dev.locust.ast.Query;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queries of the WITH clauses that a place can see. Each is bound once, where it is defined. */
public final class WithQueries {
    /** A plan that reads values of the queries around is not shared, and has them as they are known at {@code level}. */
    private record Definition(Plan plan, @Nullable Correlation level) {}

    private final Map<String, Definition> definitions = new HashMap<>();
    private final @Nullable WithQueries outer;

    WithQueries(@Nullable WithQueries outer) {
        this.outer = outer;
    }

    /** The context with a clause's queries, each of which sees those before it. */
    public static Context define(List<Query.With> clause, Context around) {
        if (clause.isEmpty()) {
            return around;
        }
        WithQueries defined = new WithQueries(around.with());
        Context context = around.seeing(defined);
        for (Query.With with : clause) {
            String name = with.name().text();
            if (defined.definitions.containsKey(Identifier.fold(name))) {
                throw new LocustException(ErrorCode.DUPLICATE_ALIAS, "WITH names \"" + name + "\" more than once")
                        .at(with.name().position());
            }
            Plan plan = ColumnLists.renamed(bind(with, context), with.columns());
            defined.definitions.put(Identifier.fold(name), new Definition(Sharing.share(name, plan), context.outer()));
        }
        return context;
    }

    private static Plan bind(Query.With with, Context context) {
        try {
            return context.bind(with.query());
        } catch (LocustException e) {
            throw e.getMessage().equalsIgnoreCase("table \"" + with.name().text() + "\" does not exist")
                    ? e.withHint("A WITH query cannot read itself, as WITH RECURSIVE is not supported.")
                    : e;
        }
    }

    /** The rows of the nearest query of this name, if there is one. */
    public @Nullable Plan read(Identifier name, Context user) {
        Definition definition = definitions.get(name.folded());
        if (definition == null) {
            return outer == null ? null : outer.read(name, user);
        } else if (definition.plan instanceof Plan.Shared) {
            return definition.plan;
        }
        user.complexity().chargeCopies(definition.plan, 1);
        return Plans.rewriteUpward(
                definition.plan, node -> Plans.mapExpressions(node, value -> handIn(value, definition, user)));
    }

    private static Expression handIn(Expression value, Definition definition, Context user) {
        return value instanceof Expression.Outer
                ? Correlation.handIn(value, definition.level, user.outer())
                : value.map(child -> handIn(child, definition, user));
    }

    Stream<String> names() {
        return Stream.concat(definitions.keySet().stream().sorted(), outer == null ? Stream.empty() : outer.names());
    }
}
