package dev.locust.operator.window;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.Chunk;
import dev.locust.operator.join.Chunks;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves chunks of rows into whole columns in which each partition's rows lie together, in the order of the input. It is a
 * counting sort: each worker counts a stretch of the chunks, and then knows where each of its rows belongs.
 */
public final class Arranger {
    /** Fewer rows are not worth waking the workers. */
    private static final int MIN_SHARED_ROWS = 1 << 15;

    private static final int COLUMNS_AT_A_TIME = 2;
    private static final Vector FREED = new IntVector(0);

    private final List<Chunk> chunks;
    private final int rowCount;
    private final int stretchCount;
    private final StatementContext context;
    private final MemoryAccount memory;
    private final int[] starts;

    /** Where each chunk starts, if there is one partition; otherwise its last vector says where each row goes. */
    private final int @Nullable [] offsets;

    /** @param numbering for each chunk, the partition of each number in its last vector; none if the rows have no key */
    public Arranger(
            List<Chunk> chunks,
            List<int[]> numbering,
            int partitionCount,
            StatementContext context,
            MemoryAccount memory) {
        this.chunks = chunks;
        this.context = context;
        this.memory = memory;
        this.rowCount = chunks.stream().mapToInt(Chunk::rowCount).sum();
        this.stretchCount = rowCount < MIN_SHARED_ROWS ? 1 : context.workers().size();
        this.starts = memory.grow(new int[0], partitionCount + 1);
        if (numbering.isEmpty()) {
            offsets = new int[chunks.size() + 1];
            IntStream.range(0, chunks.size())
                    .forEach(chunk -> offsets[chunk + 1] =
                            offsets[chunk] + chunks.get(chunk).rowCount());
            Arrays.fill(starts, 1, starts.length, rowCount);
        } else {
            offsets = null;
            assignPlaces(numbering, partitionCount);
        }
    }

    /** Where each partition starts, and then the number of rows. */
    public int[] starts() {
        return starts;
    }

    private void assignPlaces(List<int[]> numbering, int partitionCount) {
        try (MemoryAccount scratch = memory.child()) {
            int[][] next = new int[stretchCount][];
            Arrays.setAll(next, _ -> scratch.grow(new int[0], partitionCount));
            forEachChunk((stretch, chunk) ->
                    count(placesOf(chunk), chunks.get(chunk).rowCount(), numbering.get(chunk), next[stretch]));
            int place = 0;
            for (int partition = 0; partition < partitionCount; partition++) {
                for (int[] counts : next) {
                    int count = counts[partition];
                    counts[partition] = place;
                    place += count;
                }
                starts[partition + 1] = place;
            }
            forEachChunk((stretch, chunk) ->
                    handOut(placesOf(chunk), chunks.get(chunk).rowCount(), next[stretch]));
        }
    }

    private static void count(int[] numbers, int rows, int[] partitionOf, int[] counts) {
        for (int row = 0; row < rows; row++) {
            numbers[row] = partitionOf[numbers[row]];
            counts[numbers[row]]++;
        }
    }

    private static void handOut(int[] partitions, int rows, int[] next) {
        for (int row = 0; row < rows; row++) {
            partitions[row] = next[partitions[row]]++;
        }
    }

    private int[] placesOf(int chunk) {
        Vector[] vectors = chunks.get(chunk).vectors();
        return ((IntVector) vectors[vectors.length - 1]).values();
    }

    /** Whether every row's place is its place in the input. */
    boolean keepsOrder() {
        return offsets != null;
    }

    /** Lists the places of up to so many of a chunk's rows, or only the first if the order is kept. Returns how many it has. */
    int readPlaces(int chunk, int from, int[] out, int at, int wanted) {
        int count = Math.min(wanted, chunks.get(chunk).rowCount() - from);
        if (offsets != null) {
            out[at] = offsets[chunk] + from;
        } else {
            System.arraycopy(placesOf(chunk), from, out, at, count);
        }
        return count;
    }

    /** Makes whole columns for {@link PlaceRows} to fill, with room for one more row. */
    public List<BuildColumn> allocate(List<Type> types, List<Range> ranges) {
        BuildColumn[] columns = new BuildColumn[types.size()];
        forEach(columns.length, column -> columns[column] = newColumn(types.get(column), null, ranges.get(column)));
        return List.of(columns);
    }

    private BuildColumn newColumn(Type type, Dictionary.@Nullable Listed dictionary, Range range) {
        return new BuildColumn(type, BuildColumn.newValues(type, dictionary, rowCount, memory), dictionary, range);
    }

    /** Makes whole columns, with room for one more row. Only a few at a time also still take memory in the chunks. */
    public List<BuildColumn> arrange(List<Type> types, List<Range> ranges) {
        BuildColumn[] columns = new BuildColumn[types.size()];
        for (int next = 0; next < columns.length; next += COLUMNS_AT_A_TIME) {
            int first = next;
            int count = Math.min(COLUMNS_AT_A_TIME, columns.length - first);
            forEach(
                    count,
                    i -> columns[first + i] = newColumn(
                            types.get(first + i), Chunks.unify(chunks, first + i, memory), ranges.get(first + i)));
            forEachChunk((_, chunk) -> {
                for (int column = first; column < first + count; column++) {
                    if (!(columns[column].values() instanceof TextVector)) {
                        place(chunk, column, columns[column].values());
                    }
                }
            });
            forEach(count, i -> finish(first + i, columns[first + i].values()));
        }
        return List.of(columns);
    }

    private void place(int chunk, int column, Vector values) {
        Vector part = chunks.get(chunk).vectors()[column];
        if (offsets != null) {
            Scatter.run(part, chunks.get(chunk).rowCount(), offsets[chunk], values);
        } else {
            Scatter.values(part, chunks.get(chunk).rowCount(), placesOf(chunk), values);
        }
    }

    /** Adds text and the bitmap of NULLs, which take one writer at a time, and frees the column in the chunks. */
    private void finish(int column, Vector values) {
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            context.cancellation().check();
            Vector part = chunks.get(chunk).vectors()[column];
            if (part instanceof TextVector || part.mayHaveNulls()) {
                int rows = chunks.get(chunk).rowCount();
                Scatter.textAndNulls(
                        part,
                        rows,
                        offsets == null
                                ? placesOf(chunk)
                                : IntStream.range(offsets[chunk], offsets[chunk] + rows)
                                        .toArray(),
                        values);
            }
            part.chargeTo(MemoryAccount.NONE);
            chunks.get(chunk).vectors()[column] = FREED;
        }
    }

    private interface ChunkAction {
        void run(int stretch, int chunk);
    }

    private void forEachChunk(ChunkAction action) {
        forEach(stretchCount, stretch -> {
            for (int chunk = stretch * chunks.size() / stretchCount;
                    chunk < (stretch + 1) * chunks.size() / stretchCount;
                    chunk++) {
                context.cancellation().check();
                action.run(stretch, chunk);
            }
        });
    }

    private void forEach(int count, IntConsumer action) {
        if (stretchCount > 1 && count > 1) {
            context.workers().forEach(count, context.cancellation(), action);
        } else {
            IntStream.range(0, count).forEach(action);
        }
    }
}
