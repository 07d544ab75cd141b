/**
 * The web console, which docs/console.md describes. {@code Assets} finds its files; the console itself is the ES
 * modules among this package's resources, which start at {@code main.js}.
 *
 * <p>It is an ordinary client of the HTTP interface. Data enters the page only as text nodes, and the policy makes the
 * browser refuse anything else.
 */
@NullMarked
package dev.locust.http.console;

import org.jspecify.annotations.NullMarked;
