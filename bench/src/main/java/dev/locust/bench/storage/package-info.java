/** The measures of a durable database: opening, size, warm and very large scans, spilling and commits. Start at {@link Storage}. */
@NullMarked
package dev.locust.bench.storage;

import org.jspecify.annotations.NullMarked;
