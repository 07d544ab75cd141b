package dev.locust.format.csv.layout;

import dev.locust.format.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.LongConsumer;

/**
 * The start of a line.
 *
 * @param offset in the file's text as UTF-8
 * @param line counted from 1
 */
public record Place(long offset, long line) {
    static final Place START = new Place(0, 1);

    /** The text from here on. */
    public InputStream read(InputFile file, Charset charset, LongConsumer listener) throws IOException {
        InputStream text = file.readText(charset, listener);
        try {
            if (offset > 0) {
                text.skipNBytes(offset - 1);
                // The line break, which a last line may lack.
                int _ = text.read();
            }
            return text;
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }
}
