/**
 * The public Java API, with {@link dev.locust.error}. Every front end is written against it.
 *
 * <p>Start with {@link dev.locust.api.Database}. Every failure is a {@link dev.locust.error.LocustException}, and a
 * write that fails changes nothing. What is public here is promised forever, so implementations are package-private.
 */
@NullMarked
package dev.locust.api;

import org.jspecify.annotations.NullMarked;
