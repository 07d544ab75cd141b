/**
 * What a query reads: tables, views, files, series, the catalog, and joins of them. Each becomes a {@link
 * dev.locust.bind.scope.Source}, a plan with the names of its columns. Start at {@link dev.locust.bind.from.FromBinder}.
 */
@NullMarked
package dev.locust.bind.from;

import org.jspecify.annotations.NullMarked;
