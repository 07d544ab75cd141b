package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextSearchKernelTest {
    @Test
    void findsTheFirstPlaceWithinTheBounds() {
        Random random = new Random(5);
        for (int trial = 0; trial < 5_000; trial++) {
            String text = letters(random, random.nextInt(600));
            String word = letters(random, random.nextInt(1, 8));
            int end = random.nextInt(text.length() + 1);
            int start = random.nextInt(end + 1);
            byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
            byte[] padded = ("-" + word + "-").getBytes(StandardCharsets.ISO_8859_1);
            int single = text.indexOf(word.charAt(0), start, end);
            assertThat(TextSearch.skipTo(bytes, start, end, padded[1])).isEqualTo(single < 0 ? end : single);
            int expected = text.indexOf(word, start, end);
            assertThat(TextSearch.indexOf(bytes, start, end, padded, 1, padded.length - 1))
                    .isEqualTo(expected);
            assertThat(TextSearch.indexOfFar(bytes, start, end, padded, 1, padded.length - 1))
                    .isEqualTo(expected);
        }
    }

    @Test
    void neverSkipsAPair() {
        Random random = new Random(6);
        byte[] codes = new byte[700];
        for (int trial = 0; trial < 500; trial++) {
            random.nextBytes(codes);
            byte[] firsts = new byte[256];
            byte[] seconds = new byte[256];
            for (int i = 0; i < 60; i++) {
                firsts[random.nextInt(256)] |= (byte) (1 << random.nextInt(8));
                seconds[random.nextInt(256)] |= (byte) (1 << random.nextInt(8));
            }
            int from = random.nextInt(1, codes.length);
            int pair = IntStream.range(from, codes.length)
                    .filter(at -> (firsts[codes[at - 1] & 0xFF] & seconds[codes[at] & 0xFF]) != 0)
                    .findFirst()
                    .orElse(codes.length);
            int least = Simd.ENABLED && TextSearchSimd.LOOKS_UP_BYTES ? Math.min(pair, codes.length - 64) : from;
            assertThat(TextSearch.skipToPair(codes, from, codes.length, firsts, seconds))
                    .isBetween(least, pair);
        }
    }

    private static String letters(Random random, int count) {
        return random.ints(count, 0, 3).mapToObj(i -> "a`é".substring(i, i + 1)).collect(Collectors.joining());
    }
}
