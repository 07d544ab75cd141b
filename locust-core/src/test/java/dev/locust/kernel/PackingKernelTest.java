package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackingKernelTest {
    private static final int OFFSET = 64;

    private final Random random = new Random(1);

    static IntStream widths() {
        return IntStream.rangeClosed(0, 32);
    }

    @ParameterizedTest
    @MethodSource("widths")
    void unpacksWhatWasPacked(int width) {
        int[] values = randomValues(width);
        int base = random.nextInt();
        int[] out = random.ints(1024).toArray();
        Packing.unpack(packed(values, width), OFFSET, width, base, out);
        assertThat(out)
                .isEqualTo(Arrays.stream(values).map(value -> value + base).toArray());
    }

    @Test
    void twinsUnpackAlikeAtEveryWidth() {
        assumeTrue(Simd.ENABLED);
        for (int width = 1; width <= 32; width++) {
            int[] values = randomValues(width);
            MemorySegment memory = packed(values, width);
            int[] scalar = new int[1024];
            int[] vector = new int[1024];
            Packing.unpackScalar(memory, OFFSET, width, -7, scalar);
            PackingSimd.unpack(memory, OFFSET, width, -7, vector);
            assertThat(vector).as("width %d", width).isEqualTo(scalar);
        }
    }

    @Test
    void valuesLieInTheirLanes() {
        int[] values = new int[1024];
        values[5] = 0b001;
        values[32 + 5] = 0b101;
        values[10 * 32 + 5] = 0b111;
        int[] words = new int[96];
        Packing.pack(values, 3, words);
        int[] expected = new int[96];
        expected[5] = 0b11 << 30 | 0b101_001;
        expected[32 + 5] = 0b1;
        assertThat(words).isEqualTo(expected);
    }

    @Test
    void twinsRampAlike() {
        assumeTrue(Simd.ENABLED);
        for (int stride : new int[] {0, 1, -3, Integer.MAX_VALUE}) {
            int[] scalar = new int[1024];
            int[] vector = new int[1024];
            Packing.rampScalar(9, stride, scalar);
            PackingSimd.ramp(9, stride, vector);
            assertThat(vector).isEqualTo(scalar).startsWith(9, 9 + stride).endsWith(9 + 1023 * stride);
        }
    }

    @Test
    void countsOnesWithoutUnpacking() {
        int[] values = randomValues(1);
        assertThat(Packing.countOnes(packed(values, 1), OFFSET))
                .isEqualTo(Arrays.stream(values).sum());
    }

    private int[] randomValues(int width) {
        return random.longs(1024, 0, 1L << width).mapToInt(value -> (int) value).toArray();
    }

    /** The memory ends with the block, so that a kernel that reads too far fails. */
    private static MemorySegment packed(int[] values, int width) {
        int[] words = new int[1024];
        Arrays.fill(words, -1);
        Packing.pack(values, width, words);
        MemorySegment memory = Arena.ofAuto().allocate(OFFSET + Packing.blockBytes(width), 64);
        MemorySegment.copy(
                words, 0, memory, ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN), OFFSET, 32 * width);
        return memory;
    }
}
