/** JMH benchmarks of single kernels, run by {@code bench/run kernels}. */
@NullMarked
package dev.locust.bench.kernel;

import org.jspecify.annotations.NullMarked;
