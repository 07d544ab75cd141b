/**
 * Hash tables that turn keys of any types into dense ids, for grouping, DISTINCT and IN. Start with {@link
 * dev.locust.operator.hash.KeyTable}. One thread owns a table.
 */
@NullMarked
package dev.locust.operator.hash;

import org.jspecify.annotations.NullMarked;
