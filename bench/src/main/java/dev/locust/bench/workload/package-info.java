/** What is measured: one class per workload, with its tables and its queries. */
@NullMarked
package dev.locust.bench.workload;

import org.jspecify.annotations.NullMarked;
