/** Turns a view's plan into nodes, or refuses it. Start at {@link dev.locust.view.build.CircuitBuilder}. */
@NullMarked
package dev.locust.view.build;

import org.jspecify.annotations.NullMarked;
