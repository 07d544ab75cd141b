/** The operators that bring a column of the current batch into a vector. Each runs only when its column is needed. */
@NullMarked
package dev.locust.operator.scan;

import org.jspecify.annotations.NullMarked;
