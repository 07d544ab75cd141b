package dev.locust.bench.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An engine that also runs a fixed loop on all threads, in place of the statement {@link #LOOP}. The loop shares no code
 * with any database, so a change in its time is the machine's: a virtual core is slower while its neighbours are busy.
 */
public record WithYardstick(Engine engine, int threads) implements Engine {
    public static final String LOOP = "yardstick";

    private static final int SLOTS = 4096;
    private static final int PASSES = 40_000;
    private static final int[] IDS =
            new SplittableRandom(0).ints(1024, 0, SLOTS).toArray();

    @Override
    public String mode() {
        return engine.mode();
    }

    @Override
    public String translate(String sql) {
        return sql.equals(LOOP) ? sql : engine.translate(sql);
    }

    @Override
    public Answer run(String sql) {
        if (!sql.equals(LOOP)) {
            return engine.run(sql);
        }
        try (ExecutorService workers = Executors.newFixedThreadPool(threads)) {
            List<CompletableFuture<Long>> running = Stream.generate(
                            () -> CompletableFuture.supplyAsync(WithYardstick::loop, workers))
                    .limit(threads)
                    .toList();
            List<@Nullable Object> row = new ArrayList<>();
            row.add(running.stream().mapToLong(CompletableFuture::join).sum());
            return new Answer(List.of("count"), List.of(row));
        }
    }

    /** Loads and stores keep a core as busy as a scan does. A chain of dependent steps would not notice a neighbour. */
    private static long loop() {
        int[] counts = new int[SLOTS];
        for (int pass = 0; pass < PASSES; pass++) {
            count(counts);
        }
        return counts[IDS[0]];
    }

    private static void count(int[] counts) {
        for (int id : IDS) {
            counts[id]++;
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
