package dev.locust.format.csv.token;

import dev.locust.format.Bytes;
import java.nio.charset.StandardCharsets;

/** A dialect as bytes. What it lacks is {@link #NONE}, which equals no byte. */
final class Syntax {
    static final int NONE = 256;

    final byte[] delimiter;
    final byte[] comment;
    final int quote;
    final int escape;
    final int padding;
    final boolean trims;

    Syntax(Dialect dialect) {
        delimiter = dialect.delimiter().getBytes(StandardCharsets.UTF_8);
        comment = dialect.comment().getBytes(StandardCharsets.UTF_8);
        quote = dialect.delimiter().contains(dialect.quote())
                ? NONE
                : dialect.quote().charAt(0);
        escape = dialect.escape().isEmpty() ? NONE : dialect.escape().charAt(0);
        padding = dialect.delimiter().startsWith(" ") ? NONE : ' ';
        trims = dialect.trims();
    }

    boolean startsComment(byte[] text, int at) {
        return comment.length > 0 && Bytes.startsWith(text, at, comment);
    }

    /** Whether a row of only such bytes is empty. */
    boolean isFiller(byte value) {
        return value == ' ' || Bytes.isLineBreak(value) || (delimiter.length == 1 && value == delimiter[0]);
    }
}
