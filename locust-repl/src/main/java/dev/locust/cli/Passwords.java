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
import org.jspecify.annotations.Nullable;

/** Finds the password. It is never an argument, as every user of the machine can see those. */
final class Passwords {
    private static final int MAX_FILE_BYTES = 4 * Password.MAX_LENGTH + 2;

    private Passwords() {}

    /** The first line of the file if one is given, or else LOCUST_PASSWORD; null if that is unset or empty. */
    static @Nullable String find(@Nullable Path file) {
        if (file == null) {
            String variable = System.getenv().getOrDefault("LOCUST_PASSWORD", "");
            return variable.isEmpty() ? null : variable;
        }
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(in.readNBytes(MAX_FILE_BYTES)))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new LocustException(
                    ErrorCode.INVALID_ENCODING, "the password file " + file + " is not UTF-8 text", e);
        } catch (IOException e) {
            throw new LocustException(ErrorCode.UNDEFINED_FILE, "cannot read the password file " + file, e);
        }
        return text.lines()
                .findFirst()
                .filter(line -> !line.isEmpty())
                .orElseThrow(() -> new LocustException(
                        ErrorCode.INVALID_PARAMETER_VALUE,
                        "the first line of the password file " + file + " is empty"));
    }
}
