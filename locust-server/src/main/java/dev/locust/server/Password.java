package dev.locust.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.security.MessageDigest;

/** The server's password. Digests are compared, so the time of a check tells nothing of its text or length. */
public final class Password {
    public static final int MAX_LENGTH = 1024;

    private final byte[] digest;
    private final ScramKeys scramKeys;

    public Password(String text) {
        if (text.isEmpty() || text.codePointCount(0, text.length()) > MAX_LENGTH) {
            throw wrongLength();
        }
        this.digest = digestOf(text);
        this.scramKeys = new ScramKeys(text);
    }

    public static LocustException wrongLength() {
        return new LocustException(
                ErrorCode.INVALID_PARAMETER_VALUE, "a password must have 1 to " + MAX_LENGTH + " characters");
    }

    public boolean matches(String attempt) {
        return MessageDigest.isEqual(digest, digestOf(attempt));
    }

    public ScramKeys scramKeys() {
        return scramKeys;
    }

    private static byte[] digestOf(String text) {
        return ScramKeys.hash(text.getBytes(UTF_8));
    }
}
