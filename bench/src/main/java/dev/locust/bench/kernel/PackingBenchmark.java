package dev.locust.bench.kernel;

import dev.locust.kernel.Packing;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Milliseconds for 100 million values on one core. {@code -Dlocust.kernels=scalar} measures the scalar twins. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class PackingBenchmark {
    private static final int BLOCKS = 100_000_000 / Packing.BLOCK_VALUES;

    private final int[] out = new int[Packing.BLOCK_VALUES];

    /** A whole column at one width. The contents do not affect the speed. */
    @State(Scope.Benchmark)
    public static class Packed {
        @Param({"1", "4", "13", "22", "32"})
        public int width;

        private MemorySegment memory = MemorySegment.NULL;
        private int[] values = new int[0];

        /** Lets the JIT see every width first, as it does in a database that has answered a few queries. */
        @Setup
        public void fill() {
            memory = Arena.ofAuto()
                    .allocate((long) BLOCKS * Packing.blockBytes(width), 64)
                    .fill((byte) 0x5A);
            values = new int[Packing.BLOCK_VALUES];
            for (int round = 0; round < 50_000; round++) {
                Packing.unpack(memory, 0, 1 + round % Integer.SIZE, 0, values);
            }
            values = new SplittableRandom(width)
                    .ints(values.length)
                    .map(value -> value >>> (Integer.SIZE - width))
                    .toArray();
        }
    }

    /** A column of width 1. */
    @State(Scope.Benchmark)
    public static class Bits {
        private final MemorySegment memory = Arena.ofAuto()
                .allocate((long) BLOCKS * Packing.blockBytes(1), 64)
                .fill((byte) 0x5A);
    }

    @Benchmark
    public int unpack(Packed column) {
        int sum = 0;
        for (int block = 0; block < BLOCKS; block++) {
            Packing.unpack(column.memory, (long) block * Packing.blockBytes(column.width), column.width, block, out);
            sum += out[block % out.length];
        }
        return sum;
    }

    @Benchmark
    public int pack(Packed column) {
        int sum = 0;
        for (int block = 0; block < BLOCKS; block++) {
            Packing.pack(column.values, column.width, out);
            sum += out[block % out.length];
        }
        return sum;
    }

    @Benchmark
    public int ramp() {
        int sum = 0;
        for (int block = 0; block < BLOCKS; block++) {
            Packing.ramp(block, 1, out);
            sum += out[block % out.length];
        }
        return sum;
    }

    @Benchmark
    public int countOnes(Bits column) {
        int sum = 0;
        for (int block = 0; block < BLOCKS; block++) {
            sum += Packing.countOnes(column.memory, (long) block * Packing.blockBytes(1));
        }
        return sum;
    }
}
