package dev.locust.runtime;

/** Rests a shortcut that has not paid on one batch, as the next ones are probably alike. For one thread. */
public final class Backoff {
    private static final int RESTED_BATCHES = 63;

    private int batchesToRest;

    /** Whether to try the shortcut on the next batch. Ask once for each. */
    public boolean mayTry() {
        if (batchesToRest == 0) {
            return true;
        }
        batchesToRest--;
        return false;
    }

    public void rest() {
        batchesToRest = RESTED_BATCHES;
    }
}
