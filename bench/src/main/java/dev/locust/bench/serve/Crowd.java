package dev.locust.bench.serve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Clients, each with its own connection and thread, that repeat an action as fast as they are answered. */
final class Crowd implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<CompletableFuture<LongStream>> members = new ArrayList<>();
    private volatile boolean stopped;

    /** The calls that ended in time, and how many there were in a second. */
    record Outcome(Timings timings, double perSecond) {}

    /** Returns once all are connected. Each runs the action at least once. */
    Crowd(Stand stand, int size, Consumer<LineClient> action) {
        for (LineClient client : Stream.generate(stand::connect).limit(size).toList()) {
            members.add(CompletableFuture.supplyAsync(() -> repeat(client, action), threads));
        }
    }

    static Outcome measure(Stand stand, int size, Duration time, Consumer<LineClient> action) {
        long start = System.nanoTime();
        try (Crowd crowd = new Crowd(stand, size, action)) {
            Thread.sleep(time);
            Timings timings = crowd.stop();
            return new Outcome(timings, timings.count() * 1e9 / (double) (System.nanoTime() - start));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private LongStream repeat(LineClient client, Consumer<LineClient> action) {
        LongStream.Builder nanos = LongStream.builder();
        try (client) {
            do {
                nanos.add(Timings.nanosOf(() -> action.accept(client)));
            } while (!stopped);
        }
        return nanos.build();
    }

    /** Lets the calls in flight end, and throws if any failed. */
    Timings stop() {
        stopped = true;
        return new Timings(members.stream().flatMapToLong(CompletableFuture::join));
    }

    @Override
    public void close() {
        stopped = true;
        threads.close();
    }
}
