package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.error.LocustException;

/** The program's database. If it has files, it is also closed when a signal ends the JVM. */
final class OpenDatabase implements AutoCloseable {
    private final Database database;
    private final Thread shutdownHook = new Thread(this::closeOnSignal, "locust-shutdown");
    private volatile Runnable signalListener = () -> {};

    OpenDatabase(Database database, boolean hasFiles) {
        this.database = database;
        if (hasFiles) {
            Runtime.getRuntime().addShutdownHook(shutdownHook);
        }
    }

    Database database() {
        return database;
    }

    /** The listener runs just before a signal closes the database. */
    void onSignal(Runnable listener) {
        signalListener = listener;
    }

    private void closeOnSignal() {
        signalListener.run();
        try {
            closeOrAwaitClosing();
        } catch (LocustException e) {
            System.err.println("Error: " + e.getMessage());
        }
    }

    /** The JVM halts when the hook returns, so the hook must wait for a close that is under way. */
    private synchronized void closeOrAwaitClosing() {
        database.close();
    }

    @Override
    public void close() {
        closeOrAwaitClosing();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException _) {
            // The JVM is already shutting down.
        }
    }
}
