/**
 * What a database knows about itself: the statements that are running, and the tables of the {@code system} schema.
 *
 * <p>Start with {@link dev.locust.system.Activity}.
 */
@NullMarked
package dev.locust.system;

import org.jspecify.annotations.NullMarked;
