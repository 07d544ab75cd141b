package dev.locust.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the Unicode encodings apart by a text's first bytes. */
public final class Encodings {
    public static final int EXAMINED_BYTES = 512;

    /** UTF-32 is first, since its little-endian mark starts with that of UTF-16. */
    private static final List<Charset> UNICODE = List.of(
            StandardCharsets.UTF_32LE,
            StandardCharsets.UTF_32BE,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_8);

    private Encodings() {}

    /** What the byte-order mark or the places of the zero bytes show. Null if they show nothing, as in most files. */
    public static @Nullable Charset detect(byte[] head) {
        for (Charset charset : UNICODE) {
            if (markBytes(head, charset) > 0) {
                return charset;
            }
        }
        int length = Math.min(head.length, EXAMINED_BYTES);
        if (IntStream.range(0, length).allMatch(i -> head[i] != 0)) {
            return null;
        }
        return UNICODE.stream()
                .filter(charset -> isWideText(head, length, charset))
                .findFirst()
                .orElse(null);
    }

    /** The length of the encoding's byte-order mark, or 0 if the text does not start with it. */
    static int markBytes(byte[] head, Charset charset) {
        if (!UNICODE.contains(charset)) {
            return 0;
        }
        byte[] mark = "\uFEFF".getBytes(charset);
        return head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)
                ? mark.length
                : 0;
    }

    /** Read in the wrong width or order, ASCII turns into NULs or ideographs; and a table in any script has some. */
    private static boolean isWideText(byte[] head, int length, Charset charset) {
        String text = new String(head, 0, length, charset);
        long ascii = text.chars().filter(c -> c < 0x80).count();
        boolean hasControls = text.chars().anyMatch(c -> c < '\t');
        return !hasControls && ascii >= Math.max(2, text.length() / 8);
    }
}
