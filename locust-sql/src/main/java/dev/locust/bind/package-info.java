/**
 * A syntax tree to a statement that is ready to run. Start at {@link dev.locust.bind.Binder}, which has a binder for each
 * kind of statement. Names become column positions, every expression gets a type, and every conversion is spelled out.
 *
 * <pre>
 * Binder ─► query ─► from ─► expression ─► scope, time ─► typing, setting
 * </pre>
 *
 * <p>Every error points at the text that caused it. Binding changes nothing.
 */
@NullMarked
package dev.locust.bind;

import org.jspecify.annotations.NullMarked;
