package dev.locust.api;

/** Where a session stands between BEGIN and COMMIT. */
public enum TransactionState {
    /** Each statement is its own transaction. */
    IDLE,
    OPEN,
    /** A statement has failed, and only ROLLBACK can follow. */
    FAILED
}
