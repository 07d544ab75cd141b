package dev.locust.format.csv.layout;

import dev.locust.format.Bytes;
import dev.locust.format.InputFile;
import dev.locust.runtime.Cancellation;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines that are passed over unparsed: those that the user asks to skip, or a spreadsheet's {@code sep=;}.
 *
 * @param delimiter what such a first line names
 */
record Preamble(Place end, @Nullable String delimiter) {
    private static final Pattern SEP_LINE = Pattern.compile("(?i)(\"?)sep=([\t -~])\\1\\2*[\r\n]");
    private static final int SEP_LINE_BYTES = 256;

    static Preamble of(InputFile file, Charset charset, int skip, Cancellation cancellation) throws IOException {
        try (InputStream text = new BufferedInputStream(file.readText(charset, _ -> {}))) {
            text.mark(SEP_LINE_BYTES);
            Matcher sep = SEP_LINE.matcher(new String(text.readNBytes(SEP_LINE_BYTES), StandardCharsets.ISO_8859_1));
            text.reset();
            String delimiter = sep.lookingAt() ? sep.group(2) : null;
            return new Preamble(afterLines(text, Math.max(skip, delimiter == null ? 0 : 1), cancellation), delimiter);
        }
    }

    private static Place afterLines(InputStream text, int count, Cancellation cancellation) throws IOException {
        long offset = 0;
        int lines = 0;
        for (int previous = 0, next; (next = text.read()) >= 0; previous = next, offset++) {
            cancellation.check();
            if (previous != '\r' || next != '\n') {
                if (lines == count) {
                    break;
                }
                lines += Bytes.isLineBreak((byte) next) ? 1 : 0;
            }
        }
        return new Place(offset, 1L + lines);
    }
}
