/**
 * Carries value ranges through expressions. The same analysis runs on a whole table, a partition and a zone: it folds
 * expressions, skips data, drops overflow checks and sizes keys. An expression that can fail is never folded or skipped
 * by its range. Start with {@link dev.locust.compile.range.RangeAnalysis}.
 */
@NullMarked
package dev.locust.compile.range;

import org.jspecify.annotations.NullMarked;
