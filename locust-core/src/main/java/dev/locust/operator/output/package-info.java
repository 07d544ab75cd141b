/** The sink that copies rows out of a pipeline, for the client or for a sort. */
@NullMarked
package dev.locust.operator.output;

import org.jspecify.annotations.NullMarked;
