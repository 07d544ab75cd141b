/** The operators that compute values: on codes where the ranges allow, otherwise on plain vectors. */
@NullMarked
package dev.locust.operator.project;

import org.jspecify.annotations.NullMarked;
