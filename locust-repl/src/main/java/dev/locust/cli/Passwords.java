package dev.locust.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.server.Password;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the password. It is never an argument, as every user of the machine can see those. */
final class Passwords {
    private static final int MAX_LINE_BYTES = 4 * Password.MAX_LENGTH;

    private Passwords() {}

    /** The first line of the file if one is given, or else LOCUST_PASSWORD; null if that is unset or empty. */
    static @Nullable String find(@Nullable Path file) {
        if (file == null) {
            String variable = System.getenv().getOrDefault("LOCUST_PASSWORD", "");
            return variable.isEmpty() ? null : variable;
        }
        byte[] line = firstLine(file);
        if (line.length == 0) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, "the first line of the password file " + file + " is empty");
        }
        if (line.length > MAX_LINE_BYTES) {
            throw Password.wrongLength();
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString();
        } catch (CharacterCodingException e) {
            throw new LocustException(
                    ErrorCode.INVALID_ENCODING, "the password file " + file + " is not UTF-8 text", e);
        }
    }

    /** Of a line that is too long, only enough to tell. */
    private static byte[] firstLine(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(MAX_LINE_BYTES + 1);
            int end = 0;
            while (end < start.length && start[end] != '\n' && start[end] != '\r') {
                end++;
            }
            return Arrays.copyOf(start, end);
        } catch (IOException e) {
            throw new LocustException(ErrorCode.UNDEFINED_FILE, "cannot read the password file " + file, e);
        }
    }
}
