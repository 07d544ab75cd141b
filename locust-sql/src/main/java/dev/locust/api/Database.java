package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;

/** An in-memory database: its tables, its worker threads and its memory. Safe for many threads. */
public final class Database implements AutoCloseable {
    private Database() {}

    /** An empty database with the default settings. */
    public static Database open() {
        return builder().open();
    }

    public static Builder builder() {
        return new Builder();
    }

    public static String version() {
        return "0.1.0";
    }

    public Session session() {
        throw new UnsupportedOperationException();
    }

    /** Which kernels run queries, for people to read. */
    public String kernels() {
        throw new UnsupportedOperationException();
    }

    /** Starts warming the kernels in the background. */
    public void warmUp() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}

    /** The settings of a database that is yet to be opened. */
    public static final class Builder {
        private Builder() {}

        public Builder threads(int count) {
            return this;
        }

        public Builder partitionSize(int rows) {
            return this;
        }

        public Builder batchSize(int rows) {
            return this;
        }

        public Builder memoryLimit(long bytes) {
            return this;
        }

        public Database open() {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "this build has no engine");
        }
    }
}
