package dev.locust.format.csv.layout;

import dev.locust.format.Bytes;
import dev.locust.format.InputFile;
import dev.locust.runtime.Cancellation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;

/** Tells a file in a code page from a damaged one in UTF-8. */
final class CodePages {
    static final Charset USUAL = Charset.forName("windows-1252");

    private static final int BUFFER_BYTES = 64 << 10;

    /** A sequence may span two reads. */
    private static final int OVERLAP_BYTES = 3;

    private CodePages() {}

    /** Whether the file has, anywhere, a character beyond ASCII that is valid UTF-8. */
    static boolean hasUtf8(InputFile file, Cancellation cancellation) {
        byte[] buffer = new byte[OVERLAP_BYTES + BUFFER_BYTES + Bytes.PADDING];
        try (InputStream content = file.read(_ -> {})) {
            for (int count; (count = content.readNBytes(buffer, OVERLAP_BYTES, BUFFER_BYTES)) > 0; ) {
                cancellation.check();
                if (Bytes.hasMultibyteUtf8(buffer, OVERLAP_BYTES + count)) {
                    return true;
                }
                System.arraycopy(buffer, count, buffer, 0, OVERLAP_BYTES);
            }
            return false;
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
