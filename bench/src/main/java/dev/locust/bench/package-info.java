/** The command line of {@code bench/run}. A new workload or peer is one class, and one entry in a list of {@link dev.locust.bench.Main}. */
@NullMarked
package dev.locust.bench;

import org.jspecify.annotations.NullMarked;
