package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextMarksKernelTest {
    @Test
    void bothKernelsMarkExactlyTheEqualBytes() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            int words = 1 + random.nextInt(4);
            byte value = (byte) random.nextInt(256);
            byte[] text = new byte[words * Long.SIZE];
            BitSet expected = new BitSet();
            boolean isAscii = true;
            for (int i = 0; i < text.length; i++) {
                text[i] = (byte) (random.nextInt(200) == 0 ? random.nextInt(256) : value + random.nextInt(3) - 1);
                expected.set(i, text[i] == value);
                isAscii &= text[i] >= 0;
            }
            long[] marks = new long[words];
            assertThat(TextMarks.mark(text, words, value, marks)).isEqualTo(isAscii);
            assertThat(BitSet.valueOf(marks)).isEqualTo(expected);
            long[] scalar = new long[words];
            assertThat(TextMarks.markScalar(text, words, value, scalar)).isEqualTo(isAscii);
            assertThat(scalar).isEqualTo(marks);
        }
    }
}
