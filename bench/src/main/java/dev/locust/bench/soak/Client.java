package dev.locust.bench.soak;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.bench.soak.Change.Kind;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Writes to a table that it shares with other clients, in a range of ids that is its own. */
final class Client {
    private static final long IDS_EACH = 1_000_000_000_000L;
    /** Beyond these it deletes, so that reading all rows after each restart stays quick. */
    private static final int MAX_ROWS = 4000;

    private final EventTable table;
    private final Path file;
    private final long firstId;
    private final Ledger ledger = new Ledger();
    private long nextId;
    private long acknowledgedRows;

    Client(int number, EventTable table, Path filesDirectory) {
        this.table = table;
        this.file = filesDirectory.resolve("client-" + number + ".csv");
        this.firstId = number * IDS_EACH;
        this.nextId = firstId;
    }

    EventTable table() {
        return table;
    }

    /** Sends one statement, and waits for its answer. */
    void write(Session session, SplittableRandom random) {
        Change change = choose(random);
        ledger.send(change);
        try (Result result = session.execute(table.prepare(change, file))) {
            ledger.acknowledge(result.changedRows());
            acknowledgedRows += result.changedRows();
        } catch (LocustException e) {
            if (e.code() != ErrorCode.SERIALIZATION_FAILURE) {
                throw e;
            }
            ledger.refuse();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Change choose(SplittableRandom random) {
        List<Long> ids = ledger.ids();
        if (ids.size() > MAX_ROWS) {
            return ofOldRows(Kind.DELETE, ids, MAX_ROWS / 2, random);
        }
        int draw = random.nextInt(100);
        if (draw < 25 || ids.isEmpty()) {
            return ofNewRows(Kind.INSERT, 1);
        } else if (draw < 55) {
            return ofNewRows(Kind.INSERT, random.nextInt(2, 300));
        } else if (draw < 67) {
            return ofNewRows(Kind.COPY, random.nextInt(100, 2500));
        } else if (draw < 84) {
            return ofOldRows(Kind.UPDATE, ids, 600, random);
        } else if (draw < 97) {
            return ofOldRows(Kind.DELETE, ids, 300, random);
        }
        return ofNewRows(Kind.CHECKPOINT, 0);
    }

    private Change ofNewRows(Kind kind, int count) {
        nextId += count;
        return new Change(kind, nextId - count, nextId);
    }

    private static Change ofOldRows(Kind kind, List<Long> ids, int maxRows, SplittableRandom random) {
        int first = random.nextInt(ids.size());
        int last = Math.min(ids.size() - 1, first + random.nextInt(maxRows));
        return new Change(kind, ids.get(first), ids.get(last) + 1);
    }

    /** Checks this client's rows among the table's, and takes them out. */
    void claim(NavigableMap<Long, Long> tableRows) {
        NavigableMap<Long, Long> own = tableRows.subMap(firstId, true, firstId + IDS_EACH, false);
        ledger.settle(new TreeMap<>(own));
        own.clear();
    }

    long acknowledgedStatements() {
        return ledger.acknowledgedStatements();
    }

    long acknowledgedRows() {
        return acknowledgedRows;
    }
}
