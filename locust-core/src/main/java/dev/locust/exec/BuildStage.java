package dev.locust.exec;

import dev.locust.column.Column;
import dev.locust.compile.join.BuildCompiler;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.Chunk;
import dev.locust.operator.join.JoinTable;
import dev.locust.plan.Equality;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Gathers the build side of a join, and makes its table. */
final class BuildStage implements Sinks {
    private final Flow input;
    private final List<Equality> keys;
    private final StatementContext context;
    private final MemoryAccount memory;

    /** The input's columns, and then the keys that are not among them. A text key is always apart, as it cannot stay codes. */
    private final List<Expression> values;

    /** Each slice's chunks. Only the worker that has the slice adds to them. */
    private final Map<Integer, List<Chunk>> chunks = new ConcurrentSkipListMap<>();

    private String summary = "";

    /** The right sides of the keys are the input's. */
    BuildStage(Flow input, List<Equality> keys, StatementContext context, MemoryAccount memory) {
        this.input = input;
        this.keys = keys;
        this.context = context;
        this.memory = memory;
        this.values = new ArrayList<>(Expressions.columns(input.fields()));
        keys.stream()
                .map(Equality::right)
                .filter(key -> key.type().equals(Type.TEXT) || !(key instanceof Expression.ColumnRef))
                .forEach(values::add);
    }

    @Override
    public String name() {
        return "join table";
    }

    @Override
    public Sink newSink() {
        return (compiler, frame, slice) -> BuildCompiler.compile(
                compiler,
                frame.terms(values),
                input.fields().size(),
                List.of(),
                0,
                null,
                memory,
                chunk -> chunks.computeIfAbsent(slice.index(), _ -> new ArrayList<>())
                        .add(chunk));
    }

    /** Called once, after all sinks have finished. With {@code padded}, the table has a row of NULLs. */
    JoinTable merge(boolean padded, long probeRows) {
        List<Chunk> all = chunks.values().stream().flatMap(List::stream).toList();
        chunks.clear();
        long rowCount = all.stream().mapToLong(Chunk::rowCount).sum();
        if (rowCount > JoinTable.MAX_ROWS) {
            throw new LocustException(
                    ErrorCode.LIMIT_EXCEEDED, "the smaller side of a join has more than 700 million rows");
        }
        BuildColumn[] columns = new BuildColumn[values.size()];
        IntConsumer concatenate =
                column -> columns[column] = BuildColumn.of(values.get(column).type(), all, column, padded, memory);
        if (rowCount > Column.ZONE_ROWS && columns.length > 1) {
            context.workers().forEach(columns.length, context.cancellation(), concatenate);
        } else {
            IntStream.range(0, columns.length).forEach(concatenate);
        }
        JoinTable table = new JoinTable(
                List.of(columns).subList(0, input.fields().size()),
                keys.stream()
                        .map(key -> columns[values.lastIndexOf(key.right())])
                        .toList(),
                keys.stream().map(Equality::nullsMatch).toList(),
                (int) rowCount,
                probeRows,
                context,
                memory);
        if (rowCount > 0) {
            summary = String.format(
                    Locale.ROOT,
                    "%,d %s, %s%s",
                    rowCount,
                    rowCount == 1 ? "row" : "rows",
                    table.method(),
                    keys.isEmpty() ? "" : table.hasUniqueKeys() ? ", unique keys" : ", repeated keys");
        }
        return table;
    }

    @Override
    public List<String> describeMerge() {
        String method = "concatenate the rows; index their keys directly if the range is dense, or else by hash";
        return summary.isEmpty() ? List.of(method) : List.of(method, summary);
    }
}
