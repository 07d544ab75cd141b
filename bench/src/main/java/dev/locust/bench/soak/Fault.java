package dev.locust.bench.soak;

/** The server broke its promise. */
final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    Fault(String message) {
        super(message);
    }
}
