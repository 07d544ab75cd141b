package dev.locust.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** What a server keeps of a password to check it by SCRAM-SHA-256, as RFC 5802 and RFC 7677 define it. */
public final class ScramKeys {
    public static final int ITERATIONS = 4096;

    private static final int SALT_BYTES = 16;
    private static final int KEY_BITS = 256;
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u00AD\\u1806\\u200C\\u200D\\u2060\\uFEFF\\u034F\\u180B-\\u180D\\uFE00-\\uFE0F]");
    private static final Pattern SPACE = Pattern.compile("[\\p{Zs}\\u200B]");
    private static final Pattern PROHIBITED = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    private final byte[] salt = new byte[SALT_BYTES];
    private final byte[] storedKey;
    private final byte[] serverKey;

    ScramKeys(String password) {
        new SecureRandom().nextBytes(salt);
        byte[] salted = saltedForm(prepare(password));
        this.storedKey = hash(hmac(salted, "Client Key"));
        this.serverKey = hmac(salted, "Server Key");
    }

    public byte[] salt() {
        return salt.clone();
    }

    /** Whether the client's proof for this exchange shows that it knows the password. */
    public boolean accepts(byte[] proof, String exchange) {
        byte[] clientKey = hmac(storedKey, exchange);
        if (proof.length != clientKey.length) {
            return false;
        }
        for (int i = 0; i < clientKey.length; i++) {
            clientKey[i] ^= proof[i];
        }
        return MessageDigest.isEqual(storedKey, hash(clientKey));
    }

    /** The server's own proof for this exchange. */
    public byte[] sign(String exchange) {
        return hmac(serverKey, exchange);
    }

    /** SASLprep. PostgreSQL's clients take a password that it prohibits as it is. */
    private static String prepare(String password) {
        String mapped =
                INVISIBLE.matcher(SPACE.matcher(password).replaceAll(" ")).replaceAll("");
        String normal = Normalizer.normalize(mapped, Normalizer.Form.NFKC);
        return normal.isEmpty() || PROHIBITED.matcher(normal).find() ? password : normal;
    }

    private byte[] saltedForm(String password) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, ITERATIONS, KEY_BITS))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has PBKDF2", e);
        }
    }

    private static byte[] hmac(byte[] key, String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac.doFinal(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has HMAC with SHA-256", e);
        }
    }

    static byte[] hash(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
