package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.Test;

class Lz4KernelTest {
    @Test
    void decodesWhatTheLibraryEncodes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 2_000; round++) {
            byte[] text = repetitive(random);
            byte[] compressed = LZ4Factory.safeInstance().fastCompressor().compress(text);
            byte[] decoded = new byte[3 + text.length + Lz4.SLACK];
            int end =
                    Lz4.decode(Arrays.copyOf(compressed, compressed.length + Lz4.SLACK), compressed.length, decoded, 3);
            assertThat(Arrays.copyOfRange(decoded, 3, end)).isEqualTo(text);
        }
    }

    /** Literals and matches of every length, near and far. */
    private static byte[] repetitive(SplittableRandom random) {
        byte[] text = new byte[1 + random.nextInt(1 << random.nextInt(13))];
        for (int at = 0; at < text.length; ) {
            int end = Math.min(text.length, at + 1 + random.nextInt(1 << random.nextInt(11)));
            int distance = random.nextBoolean() ? 0 : Math.min(at, random.nextInt(1 << random.nextInt(9)));
            for (; at < end; at++) {
                text[at] = distance == 0 ? (byte) random.nextInt() : text[at - distance];
            }
        }
        return text;
    }
}
