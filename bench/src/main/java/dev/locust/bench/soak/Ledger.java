package dev.locust.bench.soak;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one client knows of its rows: the version of each id, and the statement whose answer has not come. */
final class Ledger {
    private NavigableMap<Long, Long> versions = new TreeMap<>();
    private @Nullable Change unanswered;
    private long acknowledgedStatements;

    void send(Change change) {
        unanswered = change;
    }

    void acknowledge(long changedRows) {
        Change change = Objects.requireNonNull(unanswered);
        long expectedRows = change.applyTo(versions);
        unanswered = null;
        acknowledgedStatements++;
        if (changedRows != expectedRows) {
            throw new Fault("the " + change + " changed " + changedRows + " rows, not " + expectedRows);
        }
    }

    /** The server said that the statement failed, so nothing of it may ever appear. */
    void refuse() {
        unanswered = null;
    }

    /** Holds the rows found after a restart to the ledger, and so learns the fate of the unanswered statement. */
    void settle(NavigableMap<Long, Long> found) {
        if (!found.equals(versions)) {
            String fault = "the acknowledged rows are not those found: " + difference(versions, found);
            if (unanswered == null) {
                throw new Fault(fault);
            }
            NavigableMap<Long, Long> applied = new TreeMap<>(versions);
            unanswered.applyTo(applied);
            if (!found.equals(applied)) {
                throw new Fault(fault + "; and with the unanswered " + unanswered + ", " + difference(applied, found));
            }
            versions = applied;
        }
        unanswered = null;
    }

    private static String difference(Map<Long, Long> expected, Map<Long, Long> found) {
        List<Long> ids = Stream.concat(expected.keySet().stream(), found.keySet().stream())
                .distinct()
                .filter(id -> !Objects.equals(expected.get(id), found.get(id)))
                .sorted()
                .toList();
        long first = ids.getFirst();
        return "%d differ, and the first, id %d, is %s where it should be %s"
                .formatted(ids.size(), first, describe(found.get(first)), describe(expected.get(first)));
    }

    private static String describe(@Nullable Long version) {
        return version == null ? "absent" : "at version " + version;
    }

    /** The id of each row, in order. */
    List<Long> ids() {
        return List.copyOf(versions.keySet());
    }

    long acknowledgedStatements() {
        return acknowledgedStatements;
    }
}
