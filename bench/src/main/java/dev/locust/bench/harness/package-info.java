/** Times queries, checks their answers and reports. No time is reported for an answer that differs from that of a peer. Start with {@link dev.locust.bench.harness.Harness}. */
@NullMarked
package dev.locust.bench.harness;

import org.jspecify.annotations.NullMarked;
