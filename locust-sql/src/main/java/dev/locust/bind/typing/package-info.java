/**
 * The type rules: which operands an operator accepts, how they are converted, and which plan expression computes it.
 * Start at {@link dev.locust.bind.typing.Conversions}.
 *
 * <p>The engine is fastest on {@code Arithmetic} and on a bare column compared with a constant, so operators are lowered
 * to those wherever that is exact. An operand appears unchanged in what is built from it, so that it still matches a
 * GROUP BY key.
 */
@NullMarked
package dev.locust.bind.typing;

import org.jspecify.annotations.NullMarked;
