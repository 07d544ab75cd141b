package dev.locust.render;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;

/** A line that shows how far a piece of work has come, once it has taken a while. Closing it erases the line. */
public final class ProgressBar implements AutoCloseable {
    private static final long DELAY_NANOS = 300_000_000;
    private static final long REFRESH_NANOS = 100_000_000;
    private static final int MAX_BAR_WIDTH = 40;

    /** Room for the percentage and the seconds. */
    private static final int FIGURES_WIDTH = 16;

    private final String label;
    private final DoubleSupplier progress;
    private final PrintStream stream;
    private final Screen screen;
    private final long startNanos = System.nanoTime();
    private boolean isClosed;
    private int drawnWidth;

    private ProgressBar(String label, DoubleSupplier progress, PrintStream stream, Screen screen) {
        this.label = Escapes.visible(label);
        this.progress = progress;
        this.stream = stream;
        this.screen = screen;
    }

    /** Off a terminal the bar draws nothing. {@code progress} gives 0 to 1, and is called from another thread. */
    public static ProgressBar start(String label, DoubleSupplier progress, PrintStream stream, Screen screen) {
        ProgressBar bar = new ProgressBar(label, progress, stream, screen);
        if (screen.isTerminal()) {
            Thread.ofVirtual().name("locust-progress").start(bar::refreshUntilClosed);
        }
        return bar;
    }

    private void refreshUntilClosed() {
        LockSupport.parkNanos(DELAY_NANOS);
        while (draw()) {
            LockSupport.parkNanos(REFRESH_NANOS);
        }
    }

    private synchronized boolean draw() {
        if (isClosed) {
            return false;
        }
        double share = Math.clamp(progress.getAsDouble(), 0, 1);
        int room = screen.width() - FIGURES_WIDTH - 1;
        String title = Width.cut(label, room / 2);
        int width = Math.min(MAX_BAR_WIDTH, room - Width.of(title));
        int filled = (int) (share * width);
        String figures = String.format(
                Locale.ROOT, " %3d%% %5.1f s", (int) (share * 100), (System.nanoTime() - startNanos) / 1e9);
        String bar = screen.accented("█".repeat(filled)) + screen.faint("░".repeat(width - filled));
        stream.print("\r" + title + " " + bar + figures);
        stream.flush();
        drawnWidth = Width.of(title) + width + FIGURES_WIDTH;
        return true;
    }

    @Override
    public synchronized void close() {
        if (!isClosed && drawnWidth > 0) {
            // Blanks erase on terminals that know no escape sequences too.
            stream.print("\r" + " ".repeat(drawnWidth) + "\r");
            stream.flush();
        }
        isClosed = true;
    }
}
