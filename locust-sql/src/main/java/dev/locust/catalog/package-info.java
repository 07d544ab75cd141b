/**
 * The database as PostgreSQL's clients expect to find it described: the tables of {@code pg_catalog} and {@code
 * information_schema}, and the functions that go with them. All of it is derived from one snapshot, and nothing is
 * stored.
 *
 * <p>Start with {@link dev.locust.catalog.PostgresCatalog}.
 */
@NullMarked
package dev.locust.catalog;

import org.jspecify.annotations.NullMarked;
