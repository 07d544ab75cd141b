/** Locust and its peers behind one interface, {@link dev.locust.bench.engine.Engine}. Each is used only through its public API. */
@NullMarked
package dev.locust.bench.engine;

import org.jspecify.annotations.NullMarked;
