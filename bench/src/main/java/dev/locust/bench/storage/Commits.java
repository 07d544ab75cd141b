package dev.locust.bench.storage;

import dev.locust.bench.engine.Scratch;
import dev.locust.bench.harness.Harness;
import dev.locust.bench.harness.Section;
import dev.locust.bench.harness.Target;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Durable inserts from many clients in this process, into Locust and into DuckDB on a file, by the same way in. */
record Commits(Harness harness, Path parent) {
    private static final int CLIENTS = 16;
    private static final int ROWS_EACH = 1000;

    Section measure() {
        return new Section(
                String.format(Locale.ROOT, "Durable inserts of %,d rows from %d clients", ROWS_EACH, CLIENTS),
                List.of("Way in", "Locust, rows a second", "DuckDB, rows a second", "Locust / DuckDB", "Target"),
                List.of(row("Appender", CommitTarget::appender), row("`INSERT ... VALUES`", CommitTarget::statements)));
    }

    private List<Object> row(String title, Function<CommitTarget, CommitTarget.Client> way) {
        int threads = harness.settings().threads();
        double own = harness.logged(
                "Inserting into Locust", () -> rowsPerSecond(folder -> new LocustCommits(folder, threads), way));
        double peer = harness.logged(
                "Inserting into DuckDB", () -> rowsPerSecond(folder -> new DuckDbCommits(folder, threads), way));
        return List.of(title, own, peer, own / peer, "1, " + Target.verdict(own >= peer));
    }

    /** One unbroken run after the warm-up, so that a database's background work falls into its own time. */
    private double rowsPerSecond(Function<Path, CommitTarget> opener, Function<CommitTarget, CommitTarget.Client> way) {
        Duration phase = harness.settings().warmUp().dividedBy(2);
        AtomicLong nextId = new AtomicLong();
        try (Scratch folder = Scratch.under(parent, "storage-inserts-")) {
            double rate;
            try (CommitTarget target = opener.apply(folder.path())) {
                target.execute("CREATE TABLE events (id BIGINT, kind TEXT, amount BIGINT)");
                insert(() -> way.apply(target), nextId, phase);
                long warmUpRows = nextId.get();
                long start = System.nanoTime();
                insert(() -> way.apply(target), nextId, phase);
                rate = (nextId.get() - warmUpRows) * 1e9 / (double) (System.nanoTime() - start);
            }
            try (CommitTarget reopened = opener.apply(folder.path())) {
                checkRows(reopened, nextId.get());
            }
            return rate;
        }
    }

    /** Each client commits at least once, and returns only when its last commit has. */
    private static void insert(Supplier<CommitTarget.Client> clients, AtomicLong nextId, Duration time) {
        long start = System.nanoTime();
        Runnable work = () -> {
            try (CommitTarget.Client client = clients.get()) {
                do {
                    long firstId = nextId.getAndAdd(ROWS_EACH);
                    client.commit(firstId, firstId + ROWS_EACH);
                } while (System.nanoTime() - start < time.toNanos());
            }
        };
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            Stream.generate(() -> CompletableFuture.runAsync(work, threads))
                    .limit(CLIENTS)
                    .toList()
                    .forEach(CompletableFuture::join);
        }
    }

    private static void checkRows(CommitTarget target, long count) {
        List<Long> expected = List.of(
                count,
                count * (count - 1) / 2,
                LongStream.range(0, count).map(CommitTarget::amountOf).sum());
        List<Long> found = target.numbers("SELECT count(*), sum(id), sum(amount) FROM events");
        if (!found.equals(expected)) {
            throw new IllegalStateException(
                    "the count and sums of the inserted rows are " + found + ", not " + expected);
        }
    }
}
