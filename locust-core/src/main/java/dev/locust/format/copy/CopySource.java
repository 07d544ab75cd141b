package dev.locust.format.copy;

/** The bytes that a client sends. */
@FunctionalInterface
public interface CopySource {
    /** Reads up to so many, maybe none. Negative at the end. */
    int read(byte[] target, int offset, int length);
}
