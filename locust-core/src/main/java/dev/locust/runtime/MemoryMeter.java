package dev.locust.runtime;

/** Keeps an account in step with the size of one growing thing. For one thread at a time. */
public final class MemoryMeter {
    private final MemoryAccount account;
    private long chargedBytes;

    public MemoryMeter(MemoryAccount account) {
        this.account = account;
    }

    public void update(long sizeBytes) {
        if (sizeBytes != chargedBytes) {
            account.charge(sizeBytes - chargedBytes);
            chargedBytes = sizeBytes;
        }
    }
}
