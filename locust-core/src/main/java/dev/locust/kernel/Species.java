package dev.locust.kernel;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector width: the machine's own up to 512 bits, or {@code -Dlocust.vectorBits}, which tests set. */
final class Species {
    static final int BITS = Integer.getInteger(
            "locust.vectorBits", Math.min(512, VectorShape.preferredShape().vectorBitSize()));
    static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, VectorShape.forBitSize(BITS));
    static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(BITS));
    static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, VectorShape.forBitSize(BITS));

    static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));

    private Species() {}
}
