package dev.locust.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The server's password. Digests are compared, so the time of a check tells nothing of its text or length. */
public final class Password {
    public static final int MAX_LENGTH = 1024;

    private final byte[] digest;

    public Password(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, "a password must have 1 to " + MAX_LENGTH + " characters");
        }
        this.digest = digestOf(text);
    }

    public boolean matches(String attempt) {
        return MessageDigest.isEqual(digest, digestOf(attempt));
    }

    private static byte[] digestOf(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
