/** The {@code serve} workload: a server and its clients in one JVM, on loopback. Start with {@link dev.locust.bench.serve.Serve}. */
@NullMarked
package dev.locust.bench.serve;

import org.jspecify.annotations.NullMarked;
