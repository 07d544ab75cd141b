package dev.locust.format.csv;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.format.value.ColumnEvidence;
import dev.locust.format.value.FieldSpans;
import dev.locust.format.value.Reading;
import dev.locust.format.value.ValueReader;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A worker's job: some columns of one chunk into vectors or evidence. It is reused, buffers and all. */
final class ChunkParser {
    private final MemoryAccount memory;
    private final Rows rows;
    private final Map<Integer, Vector> vectors = new HashMap<>();
    private final Map<Type, Vector> absent = new HashMap<>();
    private final Map<Integer, ValueReader> readers = new HashMap<>();
    private @Nullable CsvFile fileOfReaders;

    ChunkParser(MemoryAccount memory) {
        this.memory = memory;
        this.rows = new Rows(memory);
    }

    Rows rows() {
        return rows;
    }

    /** Adds each field's values in the selected rows to its evidence.  */
    void gather(int[] fields, List<ColumnEvidence> evidence) {
        for (int row = 0; row < rows.count(); row += Rows.BLOCK_ROWS) {
            for (int i = 0; i < fields.length; i++) {
                if (!evidence.get(i).isFinal()) {
                    evidence.get(i).add(rows.block(fields[i], row));
                }
            }
        }
    }

    /**
     * Fills a vector for each field that is not -1, and returns the selected rows that do not fit, in order.
     *
     * @param goesOn whether more than the first of them is wanted
     */
    List<BadRow> convert(CsvFile file, int[] fields, boolean goesOn) {
        if (!file.equals(fileOfReaders)) {
            readers.clear();
            fileOfReaders = file;
        }
        int[] present =
                IntStream.range(0, fields.length).filter(i -> fields[i] >= 0).toArray();
        Vector[] targets = new Vector[fields.length];
        ValueReader[] sources = new ValueReader[fields.length];
        for (int i : present) {
            Reading reading = file.readings.get(fields[i]);
            sources[i] = readers.computeIfAbsent(i, _ -> reading.newReader());
            targets[i] = vectors.computeIfAbsent(i, _ -> Vector.of(reading.type(), 1, memory));
            targets[i].reset();
            targets[i].ensureCapacity(rows.count());
        }
        TreeMap<Integer, BadRow> bad = new TreeMap<>();
        for (int first = 0; first < rows.count() && (goesOn || bad.isEmpty()); first += Rows.BLOCK_ROWS) {
            for (int i : present) {
                FieldSpans block = rows.block(fields[i], first);
                int row = sources[i].read(block, 0, targets[i], first);
                while (row < block.count()) {
                    bad.putIfAbsent(first + row, rows.misfit(file, first + row, fields[i], sources[i].misfit()));
                    row = goesOn ? sources[i].read(block, row + 1, targets[i], first) : block.count();
                }
            }
        }
        return List.copyOf(bad.values());
    }

    /** The converted rows, valid until the chunk is filled again. Absent columns of one type share a vector of NULLs. */
    Batch batch(int[] fields, List<Type> types) {
        List<Vector> columns = new ArrayList<>();
        for (int i = 0; i < fields.length; i++) {
            columns.add(fields[i] >= 0 ? Objects.requireNonNull(vectors.get(i)) : nulls(types.get(i)));
        }
        return new Batch(columns, rows.count());
    }

    private Vector nulls(Type type) {
        Vector vector = absent.computeIfAbsent(type, _ -> Vector.of(type, 1, memory));
        vector.ensureCapacity(rows.count());
        vector.fill(null);
        return vector;
    }
}
