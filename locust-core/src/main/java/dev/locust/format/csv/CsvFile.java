package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.format.InputFile;
import dev.locust.format.csv.layout.CsvLayout;
import dev.locust.format.csv.layout.CsvSettings;
import dev.locust.format.csv.layout.Examiner;
import dev.locust.format.csv.layout.Note;
import dev.locust.format.value.ColumnEvidence;
import dev.locust.format.value.Reading;
import dev.locust.runtime.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/** One file and what is known of it so far. Only the statement's thread changes it, and never while it is scanned. */
final class CsvFile {
    final InputFile input;
    final CsvSettings settings;
    private final Examiner examiner;
    private final Map<Note.Kind, Note> notes = new ConcurrentHashMap<>();
    private CsvLayout layout;
    private boolean wasRead;

    /** For each field, what its values have shown and how they are read. */
    final List<ColumnEvidence> evidence = new ArrayList<>();

    final List<Reading> readings = new ArrayList<>();

    /** The field for each column of the table that this file has. */
    final Map<Integer, Integer> fields = new HashMap<>();

    /** Where the rows start that are left out, in ascending order. */
    long[] rejectedOffsets = new long[0];

    CsvFile(InputFile input, CsvSettings settings, Examiner examiner) {
        this.input = input;
        this.settings = settings;
        this.examiner = examiner;
        this.layout = examiner.examine();
    }

    CsvLayout layout() {
        return layout;
    }

    /** For each of the columns its field, or -1. */
    int[] fieldsOf(List<Integer> columns) {
        return columns.stream()
                .mapToInt(column -> fields.getOrDefault(column, -1))
                .toArray();
    }

    /** What to tell of the bytes of another reading. Opening the file has announced the first. */
    synchronized LongConsumer track(Progress progress) {
        if (wasRead) {
            progress.expect(input.sizeBytes());
        }
        wasRead = true;
        return progress::advance;
    }

    /** Whether the row may only be bad because the sample gave a wrong idea of the file. */
    boolean mayBeMisjudged(BadRow row) {
        return row.fillsSpareField() || (layout.mayBeCodePage() && row.error().code() == ErrorCode.INVALID_ENCODING);
    }

    void reconsider(BadRow row) {
        if (row.fillsSpareField()) {
            layout = layout.withSpareFields();
        } else {
            int width = layout.names().size();
            layout = examiner.examineAgain();
            layout = layout.names().size() < width ? layout.withSpareFields() : layout;
        }
    }

    /** Of each kind, the first in the file is kept. Any thread may call this. */
    void note(Note note) {
        notes.merge(note.kind(), note, (one, other) -> one.line() <= other.line() ? one : other);
    }

    List<Note> notes() {
        return Stream.concat(layout.notes().stream(), notes.values().stream()).toList();
    }
}
