package dev.locust.format.json;

import dev.locust.batch.Batch;
import dev.locust.batch.SparseBatch;
import dev.locust.batch.Vector;
import dev.locust.format.FileColumn;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Converts one chunk after another into the columns of a scan, in buffers that it keeps. */
final class ChunkColumns {
    /**
     * What a scan reads.
     *
     * @param places the columns' places in the scan, by folded name
     * @param mayBeNull if the scan is of all columns, which other names may occur as long as they have no value
     * @param isRejected whether to skip the row at a position
     */
    record Plan(
            List<FileColumn> columns,
            Map<String, Integer> places,
            @Nullable Predicate<String> mayBeNull,
            LongPredicate isRejected) {}

    /** Where a field's values go, or else whether the scan may pass them by. */
    private record Target(@Nullable ColumnBuilder builder, boolean allowsValue, boolean allowsNull) {}

    private final Plan plan;
    private final MemoryAccount memory;
    private final Chunk chunk;
    private final RowReader<Target> reader;
    private final Conversion.Cache conversions = new Conversion.Cache();
    private final Map<Integer, ColumnBuilder> builders = new HashMap<>();
    private final List<ColumnBuilder> filled = new ArrayList<>();

    ChunkColumns(Plan plan, JsonOptions options, MemoryAccount memory) {
        this.plan = plan;
        this.memory = memory;
        this.chunk = new Chunk(memory);
        this.reader = new RowReader<>(chunk, options, this::target);
    }

    Chunk chunk() {
        return chunk;
    }

    Batch read() throws Fault {
        int rowCount = readRows();
        List<Vector> vectors = new ArrayList<>();
        for (int place = 0; place < plan.columns().size(); place++) {
            vectors.add(builder(place).dense(rowCount, chunk.bytes()));
        }
        return new Batch(vectors, rowCount);
    }

    SparseBatch readSparse() throws Fault {
        int rowCount = readRows();
        filled.sort(Comparator.comparingInt(ColumnBuilder::place));
        List<SparseBatch.Values> present = new ArrayList<>();
        for (ColumnBuilder builder : filled) {
            present.add(builder.sparse(rowCount, chunk.bytes()));
        }
        return new SparseBatch(present, rowCount);
    }

    private int readRows() throws Fault {
        filled.forEach(ColumnBuilder::clear);
        filled.clear();
        reader.start();
        int rowCount = 0;
        while (reader.nextRow()) {
            if (plan.isRejected().test(chunk.origin().position() + reader.rowStart())) {
                reader.skipRow();
            } else {
                reader.readRow();
                addRow(rowCount++);
            }
        }
        return rowCount;
    }

    private void addRow(int row) throws Fault {
        byte[] bytes = chunk.bytes();
        for (int i = 0; i < reader.cellCount(); i++) {
            Cell<Target> cell = reader.cell(i);
            ColumnBuilder builder = cell.column.builder;
            boolean isNull = cell.kind == Cell.Kind.NULL;
            if (builder == null) {
                if (!(isNull ? cell.column.allowsNull : cell.column.allowsValue)) {
                    throw ColumnBuilder.misfit(cell.key.path);
                }
            } else if (!isNull) {
                if (builder.isEmpty()) {
                    filled.add(builder);
                }
                builder.add(row, cell, bytes);
            }
        }
    }

    private Target target(String foldedName) {
        Integer place = plan.places().get(foldedName);
        if (place != null) {
            return new Target(builder(place), true, true);
        }
        Predicate<String> mayBeNull = plan.mayBeNull();
        return new Target(null, mayBeNull == null, mayBeNull == null || mayBeNull.test(foldedName));
    }

    private ColumnBuilder builder(int place) {
        FileColumn column = plan.columns().get(place);
        return builders.computeIfAbsent(
                place, _ -> new ColumnBuilder(place, column.name(), conversions.of(column), memory));
    }
}
