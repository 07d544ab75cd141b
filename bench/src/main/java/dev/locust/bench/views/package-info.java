/**
 * Materialized views of the TPC-H queries under a stream of commits. Start at {@link dev.locust.bench.views.Views}. A
 * {@code Schedule} fixes the commits, so that Locust and DuckDB are timed on the same ones.
 */
@NullMarked
package dev.locust.bench.views;

import org.jspecify.annotations.NullMarked;
