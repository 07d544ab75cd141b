/**
 * What a query can see while it is bound. A {@link dev.locust.bind.scope.Scope} has the columns of its FROM, and the {@link
 * dev.locust.bind.scope.Context} all else: tables and views, WITH queries, the queries around it, parameters and settings.
 *
 * <p>SQL nests, so the binders below {@code query} reach it again through {@link dev.locust.bind.scope.NestedQueries}.
 * {@code Complexity} bounds that recursion.
 */
@NullMarked
package dev.locust.bind.scope;

import org.jspecify.annotations.NullMarked;
