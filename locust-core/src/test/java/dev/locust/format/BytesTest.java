package dev.locust.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BytesTest {
    @Test
    void validUtf8EndsWhereTheJdkSays() {
        int[] edges = {
            0x41, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5
        };
        Random random = new Random(1);
        for (int round = 0; round < 100_000; round++) {
            int ascii = random.nextInt(10);
            int length = ascii + random.nextInt(6);
            byte[] bytes = new byte[length + Bytes.PADDING];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (i < ascii ? 'a' : edges[random.nextInt(edges.length)]);
            }
            ByteBuffer input = ByteBuffer.wrap(bytes, 0, length);
            StandardCharsets.UTF_8.newDecoder().decode(input, CharBuffer.allocate(length), true);
            assertThat(Bytes.endOfValidUtf8(bytes, length)).isEqualTo(input.position());
        }
    }
}
