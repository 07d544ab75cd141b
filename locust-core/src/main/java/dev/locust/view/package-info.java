/**
 * Keeps materialized views equal to their queries. Start at {@link dev.locust.view.Views}.
 *
 * <pre>
 * plan ──► circuit of nodes
 * tables before and after a commit ──► weighted rows ──► nodes and their state ──► rows to delete and insert
 * </pre>
 *
 * <p>A change is rows with signed weights. Every row that one removes was there before, and every row that it adds is
 * there after, so no expression ever sees a row that the query would not. State changes only under the commit lock, and
 * each round is either settled or undone.
 */
@NullMarked
package dev.locust.view;

import org.jspecify.annotations.NullMarked;
