/**
 * Generated taxi rides, for {@code --demo} and the benchmarks. The same row count and seed always give the same rides.
 * Start at {@link dev.locust.demo.RideGenerator}.
 */
@NullMarked
package dev.locust.demo;

import org.jspecify.annotations.NullMarked;
