package dev.locust.function.text;

import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The MD5 hash of a text's UTF-8, in hexadecimal. */
record Md5() implements TextValued {
    private static final int HASH_BYTES = 16;

    @Override
    public String name() {
        return "md5";
    }

    @Override
    public Evaluator newEvaluator() {
        MessageDigest digest = newDigest();
        byte[] hash = new byte[HASH_BYTES];
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                digest.update(texts.bytes(), texts.starts()[row], texts.lengths()[row]);
                finish(digest, hash);
                int at = results.reserve(2 * HASH_BYTES);
                for (byte value : hash) {
                    results.bytes()[at++] = (byte) Character.forDigit(value >> 4 & 0xF, 16);
                    results.bytes()[at++] = (byte) Character.forDigit(value & 0xF, 16);
                }
                results.commit(row, 2 * HASH_BYTES);
            }
        };
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "this Java runtime has no MD5", e);
        }
    }

    private static void finish(MessageDigest digest, byte[] hash) {
        try {
            digest.digest(hash, 0, hash.length);
        } catch (DigestException e) {
            throw new IllegalStateException(e);
        }
    }
}
