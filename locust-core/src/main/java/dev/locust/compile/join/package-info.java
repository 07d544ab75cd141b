/**
 * Compiles the two sides of a join for one slice of input. The probe side stays in its partition's encodings: what
 * follows a join gets a compiler of its own, whose columns are fetched from before the join when they are first needed.
 */
@NullMarked
package dev.locust.compile.join;

import org.jspecify.annotations.NullMarked;
