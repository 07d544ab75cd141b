/** What reading and writing share: the options, names and types, and the engine's settings inside Spark. */
@NullMarked
package dev.locust.spark.common;

import org.jspecify.annotations.NullMarked;
