package dev.locust.format.json;

import dev.locust.error.ErrorCode;
import dev.locust.format.FileColumn;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A worker's share of a {@link Survey}: what one chunk holds. A bad row leaves no trace in the columns. */
final class ChunkSurvey {
    /**
     * What a survey is to find out.
     *
     * @param bytes how far to read, in all the files together
     * @param checks the folded names of the declared columns whose values must fit
     */
    record Goal(long bytes, Predicate<String> checks, boolean skipsBadRows) {}

    record BadRow(int start, @Nullable String field, String error, String text) {
        private static final int OVERHEAD_BYTES = 160;

        long sizeBytes() {
            return OVERHEAD_BYTES + (long) Character.BYTES * (error.length() + text.length());
        }
    }

    /** The evidence for one column. It has no name until the chunk has shown one. */
    final class Tally {
        private final String foldedName;
        private final @Nullable Conversion checked;
        private final int allowed;
        private @Nullable String name;
        private int offset;
        private int candidates;

        private Tally(String foldedName) {
            this.foldedName = foldedName;
            FileColumn declared = options.declared(foldedName);
            this.checked = declared != null && goal.checks().test(foldedName) ? conversions.of(declared) : null;
            this.allowed = declared == null ? options.candidates(foldedName) : Candidates.atLeast(Type.TEXT);
        }

        String foldedName() {
            return foldedName;
        }

        Survey.Seen seen() {
            return new Survey.Seen(Objects.requireNonNull(name), offset, candidates);
        }
    }

    private final JsonOptions options;
    private final Goal goal;
    private final MemoryAccount memory;
    private final Chunk chunk;
    private final RowReader<Tally> reader;
    private final Conversion.Cache conversions = new Conversion.Cache();
    private final Candidates types = new Candidates(conversions);
    private final List<Tally> tallies = new ArrayList<>();
    private final List<BadRow> badRows = new ArrayList<>();
    private @Nullable Fault fault;
    private int rowCount;
    private int surveyedBytes;

    ChunkSurvey(JsonOptions options, Goal goal, MemoryAccount account) {
        this.options = options;
        this.goal = goal;
        this.memory = account.scratch();
        this.chunk = new Chunk(memory);
        this.reader = new RowReader<>(chunk, options, Tally::new);
    }

    Chunk chunk() {
        return chunk;
    }

    List<Tally> tallies() {
        return tallies;
    }

    List<BadRow> badRows() {
        return badRows;
    }

    /** What ended the work, if anything did. */
    @Nullable
    Fault fault() {
        return fault;
    }

    int rowCount() {
        return rowCount;
    }

    int surveyedBytes() {
        return surveyedBytes;
    }

    ChunkSurvey run() {
        tallies.forEach(tally -> tally.name = null);
        tallies.clear();
        badRows.forEach(row -> memory.charge(-row.sizeBytes()));
        badRows.clear();
        rowCount = 0;
        surveyedBytes = chunk.length();
        reader.start();
        while (fault == null && tallies.size() <= Limits.COLUMNS && reader.nextRow()) {
            if (chunk.origin().position() + reader.rowStart() >= goal.bytes()) {
                surveyedBytes = reader.rowStart();
                break;
            }
            try {
                reader.readRow();
                checkRow();
                tallyRow();
            } catch (Fault bad) {
                reject(bad);
            }
        }
        return this;
    }

    private void checkRow() throws Fault {
        for (int i = 0; i < reader.cellCount(); i++) {
            Cell<Tally> cell = reader.cell(i);
            Conversion checked = cell.column.checked;
            if (checked != null && cell.kind != Cell.Kind.NULL && !checked.fits(cell, chunk.bytes())) {
                throw new Fault(cell.offset, cell.key.path, checked.misfit(cell, chunk.bytes()));
            }
        }
    }

    private void tallyRow() {
        for (int i = 0; i < reader.cellCount(); i++) {
            Cell<Tally> cell = reader.cell(i);
            Tally tally = cell.column;
            if (tally.name == null) {
                tally.name = cell.key.path;
                tally.offset = cell.offset;
                tally.candidates = tally.allowed;
                tallies.add(tally);
            }
            if (cell.kind != Cell.Kind.NULL) {
                tally.candidates = types.after(tally.candidates, cell, chunk.bytes());
            }
        }
        rowCount++;
    }

    private void reject(Fault bad) {
        if (!goal.skipsBadRows() || chunk.origin().isCutShort() || bad.problem().code() == ErrorCode.TOO_MANY_COLUMNS) {
            fault = bad;
            return;
        }
        BadRow row = new BadRow(reader.rowStart(), bad.field(), bad.problem().getMessage(), reader.rowText());
        memory.charge(row.sizeBytes());
        badRows.add(row);
    }
}
