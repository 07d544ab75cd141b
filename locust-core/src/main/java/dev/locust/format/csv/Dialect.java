package dev.locust.format.csv;

import dev.locust.format.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a file is written, as far as its first bytes show.
 *
 * @param preambleBytes the length of a byte-order mark and of a spreadsheet's {@code sep=;} line
 */
record Dialect(byte delimiter, int preambleBytes, int preambleLines) {
    static final int HEAD_BYTES = 16 << 10;

    /** In order of preference. */
    private static final String DELIMITERS = ",\t;|";

    private static final Pattern PREAMBLE = Pattern.compile("(?:\\xEF\\xBB\\xBF)?(?:sep=([,\t;|])(?:\r\n|\r|\n))?");

    /** Without a header the delimiter is a comma, since the others are common inside values. */
    static Dialect detect(byte[] head, boolean hasHeader) {
        Matcher preamble = PREAMBLE.matcher(new String(head, StandardCharsets.ISO_8859_1));
        int start = preamble.lookingAt() ? preamble.end() : 0;
        String declared = preamble.group(1);
        if (declared != null) {
            return new Dialect((byte) declared.charAt(0), start, 1);
        }
        return new Dialect(hasHeader ? commonestDelimiter(head, start) : (byte) ',', start, 0);
    }

    /** Among those outside quotes in the first line that is not blank. */
    private static byte commonestDelimiter(byte[] head, int start) {
        int[] counts = new int[DELIMITERS.length()];
        boolean inQuotes = false;
        boolean mayOpenQuotes = true;
        boolean isBlank = true;
        for (int at = start; at < head.length && (inQuotes || isBlank || !Bytes.isLineBreak(head[at])); at++) {
            int candidate = DELIMITERS.indexOf(head[at]);
            boolean isQuoting = head[at] == Tokenizer.QUOTE && (inQuotes || mayOpenQuotes);
            inQuotes ^= isQuoting;
            if (candidate >= 0 && !inQuotes) {
                counts[candidate]++;
            }
            mayOpenQuotes = isQuoting || candidate >= 0 || Bytes.isLineBreak(head[at]);
            isBlank &= head[at] == ' ' || Bytes.isLineBreak(head[at]);
        }
        int best = 0;
        for (int candidate = 1; candidate < counts.length; candidate++) {
            best = counts[candidate] > counts[best] ? candidate : best;
        }
        return (byte) DELIMITERS.charAt(best);
    }
}
