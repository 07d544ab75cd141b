/**
 * Conditions and the selections that they narrow. A condition's value is a {@link dev.locust.operator.filter.Truths}:
 * two bitmaps, so that SQL's three-valued logic is word arithmetic outside the loops over rows.
 */
@NullMarked
package dev.locust.operator.filter;

import org.jspecify.annotations.NullMarked;
