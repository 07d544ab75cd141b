/** Compiles the end of a pipeline, where rows are grouped, ranked or copied out, for one slice of input. */
@NullMarked
package dev.locust.compile.sink;

import org.jspecify.annotations.NullMarked;
