/**
 * SQL types, their values and ranges, and calendar arithmetic.
 *
 * <p>Outside vectors a value is an object in its <em>stored form</em>, which {@link dev.locust.type.Type} lists. Such
 * objects stand for constants and for single results; no loop over rows makes them.
 */
@NullMarked
package dev.locust.type;

import org.jspecify.annotations.NullMarked;
