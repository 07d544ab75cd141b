package dev.locust.bind.scope;

import dev.locust.ast.Query;
import dev.locust.type.Type;
import java.util.List;

/** Binds a query that stands inside something else: an expression, FROM, a WITH clause or a view. */
@FunctionalInterface
public interface NestedQueries {
    /** A string literal or bare NULL among the first result columns takes the {@code wanted} type. */
    BoundQuery bind(Query query, List<Type> wanted, Context context);
}
