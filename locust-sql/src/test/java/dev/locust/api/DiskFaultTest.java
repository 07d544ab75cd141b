package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cuts the power at every operation of a script, and fails each in turn. A database in memory is the model. */
class DiskFaultTest {
    private static final String COMPACT = "compact";
    private static final String CHECKPOINT = "checkpoint";

    private static final List<String> SCRIPT = List.of(
            "CREATE TABLE t (n BIGINT, s TEXT)",
            "INSERT INTO t SELECT i, 'v' || i FROM range(20) r(i)",
            "INSERT INTO t VALUES (100, 'a'), (101, NULL)",
            "CREATE VIEW v AS SELECT count(*), sum(n) FROM t",
            "DELETE FROM t WHERE n % 3 = 1",
            CHECKPOINT,
            "INSERT INTO t VALUES (102, 'b')",
            "UPDATE t SET s = 'u' WHERE n IN (0, 102)",
            COMPACT,
            "CREATE TABLE u AS SELECT n FROM t WHERE n < 5",
            "ALTER TABLE t ADD COLUMN d DOUBLE",
            "INSERT INTO t VALUES (103, 'c', 0.5)",
            "DROP TABLE u",
            "DROP VIEW v");

    /** The state before each step, and after the last. */
    private static final List<List<String>> STATES = new ArrayList<>();

    @TempDir
    Path folder;

    private int directories;

    @BeforeAll
    static void runTheModel() {
        try (Database model = Database.builder().threads(1).open()) {
            STATES.add(Dumps.of(model));
            for (String step : SCRIPT) {
                run(model, step);
                STATES.add(Dumps.of(model));
            }
        }
    }

    @Test
    void aCutAtAnyOperationLeavesWhatWasAcknowledgedAndNothingHalfDone() {
        record Cut(Path directory, int acknowledged) {}
        List<Cut> cuts = new ArrayList<>();
        AtomicInteger acknowledged = new AtomicInteger();
        Random random = new Random(1);
        Path live = newDirectory();
        SimulatedDisk disk = new SimulatedDisk((self, _) -> {
            List<Consumer<Path>> outcomes =
                    List.of(self::leaveSynced, self::leaveWritten, path -> self.leaveTorn(path, random));
            for (Consumer<Path> outcome : outcomes) {
                cuts.add(new Cut(newDirectory(), acknowledged.get()));
                outcome.accept(cuts.getLast().directory());
            }
        });
        try (Database database = open(live, disk)) {
            for (String step : SCRIPT) {
                run(database, step);
                acknowledged.incrementAndGet();
            }
        }
        assertThat(disk.operations()).isGreaterThan(5 * SCRIPT.size());
        for (Cut cut : cuts) {
            assertHolds(cut.directory(), cut.acknowledged(), cut.acknowledged() + 1);
        }
    }

    @Test
    void aFailureOfAnyOperationFailsOneStatementAndLeavesNoTrace() {
        for (int doomed = 0; ; doomed++) {
            int number = doomed;
            SimulatedDisk disk =
                    new SimulatedDisk((_, operation) -> failIf(operation == number, "No space left on device"));
            Path live = newDirectory();
            try (Database database = openAgainIfNeeded(live, disk)) {
                for (int step = 0; step < SCRIPT.size(); step++) {
                    if (!succeeds(database, step, ErrorCode.DISK_FULL)) {
                        assertHolds(left(disk::leaveWritten), step, step);
                        run(database, SCRIPT.get(step));
                    }
                }
                assertHolds(left(disk::leaveSynced), SCRIPT.size(), SCRIPT.size());
            }
            assertHolds(live, SCRIPT.size(), SCRIPT.size());
            if (disk.operations() <= doomed) {
                return;
            }
        }
    }

    @Test
    void aDiskThatDiesAtAnyOperationLeavesTheDatabaseReadable() {
        for (int doomed = 0; ; doomed++) {
            int number = doomed;
            AtomicBoolean isOpen = new AtomicBoolean();
            SimulatedDisk disk = new SimulatedDisk(
                    (_, operation) -> failIf(isOpen.get() && operation >= number, "Input/output error"));
            Path live = newDirectory();
            int step = 0;
            try (Database database = open(live, disk)) {
                isOpen.set(true);
                while (step < SCRIPT.size() && succeeds(database, step, ErrorCode.IO_ERROR)) {
                    step++;
                }
            }
            assertHolds(live, step, step + 1);
            assertHolds(left(disk::leaveSynced), step, step);
            if (disk.operations() <= doomed) {
                return;
            }
        }
    }

    @Test
    void closingTakesBackAStatementThatWasInDoubt() {
        AtomicInteger firstFailing = new AtomicInteger(Integer.MAX_VALUE);
        SimulatedDisk disk =
                new SimulatedDisk((_, operation) -> failIf(operation >= firstFailing.get(), "Input/output error"));
        Path live = newDirectory();
        try (Database database = open(live, disk)) {
            // The log takes the write, and is then neither synced nor cut back.
            firstFailing.set(disk.operations() + 1);
            assertThat(succeeds(database, 0, ErrorCode.IO_ERROR)).isFalse();
            firstFailing.set(Integer.MAX_VALUE);
        }
        assertHolds(live, 0, 0);
    }

    /** A step that fails must have changed nothing. */
    private static boolean succeeds(Database database, int step, ErrorCode expected) {
        try {
            run(database, SCRIPT.get(step));
            return true;
        } catch (LocustException e) {
            assertThat(e.code()).as(e.getMessage()).isEqualTo(expected);
            assertThat(e.getMessage()).startsWith("cannot write ");
            assertThat(Dumps.of(database)).isEqualTo(STATES.get(step));
            return false;
        }
    }

    private static void failIf(boolean fails, String reason) throws IOException {
        if (fails) {
            throw new IOException(reason);
        }
    }

    private static void assertHolds(Path directory, int fewestSteps, int mostSteps) {
        if (Files.exists(directory.resolve("manifest"))) {
            assertThat(Database.check(directory).problems()).isEmpty();
        }
        assertThat(Dumps.of(directory))
                .as("%s", directory)
                .isIn(STATES.subList(fewestSteps, Math.min(mostSteps, SCRIPT.size()) + 1));
    }

    private static void run(Database database, String step) {
        switch (step) {
            case COMPACT -> database.catalog().compact();
            case CHECKPOINT -> database.catalog().checkpoint();
            default -> Dumps.run(database, step);
        }
    }

    private static Database openAgainIfNeeded(Path directory, SimulatedDisk disk) {
        try {
            return open(directory, disk);
        } catch (LocustException e) {
            assertThat(e.code()).isEqualTo(ErrorCode.DISK_FULL);
            return open(directory, disk);
        }
    }

    private static Database open(Path directory, SimulatedDisk disk) {
        return Database.builder()
                .threads(1)
                .partitionSize(16)
                .directory(directory)
                .disk(disk)
                .open();
    }

    private Path left(Consumer<Path> outcome) {
        Path directory = newDirectory();
        outcome.accept(directory);
        return directory;
    }

    private synchronized Path newDirectory() {
        return folder.resolve("db" + directories++);
    }
}
