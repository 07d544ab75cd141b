package dev.locust.format;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises, by their first bytes, the kinds of file that are often taken for text with delimiters. */
public final class Signatures {
    private static final int EXAMINED_BYTES = 512;
    private static final String UNPACK = "Unpack it first, or compress it with gzip or zstd.";
    private static final String EXPORT = "Export its rows as CSV.";

    private record Signature(Pattern start, String description, String hint) {
        Signature(String start, String description, String hint) {
            this(Pattern.compile(start, Pattern.DOTALL), description, hint);
        }
    }

    private static final List<Signature> SIGNATURES = List.of(
            new Signature("BZh[1-9]1AY&SY", "compressed with bzip2", UNPACK),
            new Signature("\\xFD7zXZ", "compressed with xz", UNPACK),
            new Signature("\\x1F\\x8B|\\x28\\xB5\\x2F\\xFD", "compressed twice", UNPACK),
            new Signature(".{257}ustar(\\x00|  \\x00)", "a tar archive", UNPACK),
            new Signature("PK\\x03\\x04", "a zip archive or a spreadsheet", "Unpack it, or export its rows as CSV."),
            new Signature("\\xD0\\xCF\\x11\\xE0", "a spreadsheet", EXPORT),
            new Signature("PAR1\\x15", "a Parquet file", "Read it with read_parquet."),
            new Signature("(\\xEF\\xBB\\xBF)?\\s*(\\[\\s*)?\\{\\s*\"", "JSON", "Read it with read_json."),
            new Signature("[^\\r\\n]*\\x00", "binary data", EXPORT));

    private Signatures() {}

    /** Throws if the content that starts with these bytes is known to be something else. */
    public static void requireDelimitedText(InputFile file, byte[] head) {
        String start = new String(head, 0, Math.min(head.length, EXAMINED_BYTES), StandardCharsets.ISO_8859_1);
        for (Signature signature : SIGNATURES) {
            if (signature.start().matcher(start).lookingAt()) {
                throw new LocustException(
                                ErrorCode.BAD_FILE_FORMAT, file.name() + " is " + signature.description() + ", not CSV")
                        .withHint(signature.hint());
            }
        }
    }
}
