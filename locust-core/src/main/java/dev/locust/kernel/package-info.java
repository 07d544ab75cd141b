/**
 * Small static loops over primitives, and the only user of the Vector API.
 *
 * <p>A public class {@code X} holds the scalar form of each kernel and calls its twin in {@code XSimd} when {@link
 * dev.locust.kernel.Simd#ENABLED}. The scalar form is both the fallback and the test oracle. Loops that the JIT
 * vectorizes by itself have no twin. Arrays hold a whole batch, so a twin may run past {@code count} to the next
 * multiple of 64; what it writes there means nothing.
 */
@NullMarked
package dev.locust.kernel;

import org.jspecify.annotations.NullMarked;
