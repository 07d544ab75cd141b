package dev.locust.format.csv;

import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.format.Bytes;
import dev.locust.format.FileColumn;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A worker's job: one chunk into one batch. It is reused, vectors and all, for files with the same fields. */
final class ChunkParser implements AutoCloseable {
    /**
     * What a chunk held.
     *
     * @param candidates the {@link Candidates} of each column after this chunk
     * @param fault the first thing wrong with the chunk, if anything is
     */
    record Parsed(
            int rowCount,
            int lineCount,
            int[] candidates,
            @Nullable Fault fault) {}

    private final MemoryAccount memory;
    private final Chunk chunk;
    private final FieldParser parser = new FieldParser();
    private final byte delimiter;
    private final int[] targets;
    private final List<FileColumn> columns;
    private final boolean isDeclared;
    private final Tokenizer tokenizer;
    private final List<ColumnReader> readers = new ArrayList<>();

    /** Each field goes to the column whose index is its target. The account becomes the parser's own. */
    ChunkParser(byte delimiter, int[] targets, List<FileColumn> columns, boolean isDeclared, MemoryAccount memory) {
        this.memory = memory;
        this.chunk = new Chunk(memory);
        this.delimiter = delimiter;
        this.targets = targets;
        this.columns = columns;
        this.isDeclared = isDeclared;
        this.tokenizer = new Tokenizer(delimiter, targets.length);
        for (int field = 0; field < targets.length; field++) {
            readers.add(new ColumnReader(columns.get(targets[field]), isDeclared, tokenizer, field, parser));
            readers.getLast().vector().chargeTo(memory);
        }
    }

    boolean suits(byte otherDelimiter, int[] otherTargets) {
        return delimiter == otherDelimiter && Arrays.equals(targets, otherTargets);
    }

    Chunk chunk() {
        return chunk;
    }

    /** Only takes away the candidates, in the given array, that some value does not fit. */
    Parsed survey(int[] candidates) {
        int lineCount = start();
        for (int rows = tokenizer.nextBlock(); rows > 0; rows = tokenizer.nextBlock()) {
            for (int field = 0; field < targets.length; field++) {
                int target = targets[field];
                candidates[target] = Candidates.afterFields(candidates[target], tokenizer, field, rows, parser);
            }
        }
        return new Parsed(0, lineCount, candidates, tokenizer.fault());
    }

    /** Also fills the vectors. They are void if a column's narrowest candidate is no longer its type. */
    Parsed convert(int[] candidates) {
        int lineCount = start();
        readers.forEach(reader -> reader.vector().reset());
        int rowCount = 0;
        for (int rows = tokenizer.nextBlock(); rows > 0; rows = tokenizer.nextBlock()) {
            if (isDeclared) {
                Fault fault = convertDeclared(rows, rowCount);
                if (fault != null) {
                    return new Parsed(0, lineCount, candidates, fault);
                }
            } else {
                convertInferred(rows, rowCount, candidates);
            }
            rowCount += rows;
        }
        return new Parsed(rowCount, lineCount, candidates, tokenizer.fault());
    }

    /** The converted rows, valid until the chunk is filled again. Absent columns of one type share a vector of NULLs. */
    Batch batch(int rowCount) {
        Vector[] vectors = new Vector[columns.size()];
        for (int field = 0; field < targets.length; field++) {
            vectors[targets[field]] = readers.get(field).vector();
        }
        Map<Type, Vector> absent = new HashMap<>();
        for (int column = 0; column < vectors.length; column++) {
            if (vectors[column] == null) {
                vectors[column] = absent.computeIfAbsent(columns.get(column).type(), type -> nulls(type, rowCount));
            }
        }
        return new Batch(List.of(vectors), rowCount);
    }

    @Override
    public void close() {
        memory.close();
    }

    private int start() {
        tokenizer.start(chunk);
        return Bytes.countLineBreaks(chunk.bytes(), chunk.length());
    }

    /** After a misfit, the later columns read only the rows above it, so that the first in file order is the last found. */
    private @Nullable Fault convertDeclared(int rows, int at) {
        Fault fault = null;
        int goodRows = rows;
        for (ColumnReader reader : readers) {
            int fitting = reader.read(goodRows, at);
            if (fitting < goodRows) {
                fault = reader.fault(fitting);
                goodRows = fitting;
            }
        }
        return fault;
    }

    private void convertInferred(int rows, int at, int[] candidates) {
        for (int field = 0; field < targets.length; field++) {
            ColumnReader reader = readers.get(field);
            int target = targets[field];
            Type type = columns.get(target).type();
            int before = candidates[target];
            boolean fits = reader.read(rows, at) == rows;
            boolean isSettled = !Candidates.hasNoValue(before) && type.equals(Candidates.narrowest(before));
            candidates[target] = fits && isSettled
                    ? Candidates.afterValues(before, type, reader.vector(), at, at + rows)
                    : Candidates.afterFields(before, tokenizer, field, rows, parser);
        }
    }

    private static Vector nulls(Type type, int rowCount) {
        Vector vector = Vector.of(type, rowCount);
        for (int row = 0; row < rowCount; row++) {
            vector.setNull(row);
        }
        return vector;
    }
}
