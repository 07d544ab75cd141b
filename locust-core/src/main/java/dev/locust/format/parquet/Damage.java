package dev.locust.format.parquet;

/** Bytes that no writer of Parquet would have written. {@link ParquetFile#failure} adds the place. */
final class Damage extends RuntimeException {
    private Damage(String reason) {
        super(reason, null, false, false);
    }

    static Damage of(String reason) {
        return new Damage(reason);
    }

    static void unless(boolean isSound, String reason) {
        if (!isSound) {
            throw new Damage(reason);
        }
    }
}
