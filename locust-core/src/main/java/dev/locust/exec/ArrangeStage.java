package dev.locust.exec;

import dev.locust.batch.Vector;
import dev.locust.compile.join.BuildCompiler;
import dev.locust.compile.range.Term;
import dev.locust.compile.sink.GroupNumbers;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.operator.hash.KeyTable;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.Chunk;
import dev.locust.operator.join.JoinTable;
import dev.locust.operator.window.Arranger;
import dev.locust.operator.window.PartitionSorter;
import dev.locust.operator.window.Partitions;
import dev.locust.operator.window.SortedRows;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Ordering;
import dev.locust.plan.Plans;
import dev.locust.plan.SortKey;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers an input as {@link SortedRows}. */
final class ArrangeStage implements Sinks {
    private final Flow input;
    private final Wanted wanted;
    private final Partitions partitions;
    private final StatementContext context;
    private final MemoryAccount memory;
    private final MemoryAccount scratch;

    /** The passed values, and then the operands that are not among them. Text is always apart, as an operand cannot stay codes. */
    private final List<Expression> values;

    private final List<KeyTable> localKeys = new ArrayList<>();

    /** Each slice's chunks. Only the worker that has the slice adds to them. */
    private final Map<Integer, List<Part>> parts = new ConcurrentSkipListMap<>();

    private String summary = "";

    /**
     * What to keep.
     *
     * @param firstColumn the number that the expressions give the input's first column
     */
    record Wanted(
            List<Expression> keys,
            List<Ordering> order,
            List<Expression> passed,
            List<Expression> operands,
            int firstColumn) {
        Expression overInput(Expression value) {
            return Expressions.shift(value, -firstColumn);
        }

        Stream<Expression> allOperands() {
            return Stream.concat(order.stream().map(Ordering::value), operands.stream())
                    .distinct();
        }
    }

    private record Part(Chunk chunk, int worker) {}

    ArrangeStage(Flow input, Wanted wanted, Partitions partitions, StatementContext context, MemoryAccount memory) {
        this.input = input;
        this.wanted = wanted;
        this.partitions = partitions;
        this.context = context;
        this.memory = memory;
        this.scratch = memory.child();
        this.values = Plans.concat(
                wanted.passed,
                wanted.allOperands()
                        .filter(value -> value.type().equals(Type.TEXT) || !wanted.passed.contains(value))
                        .toList());
    }

    @Override
    public String name() {
        return "ordered rows";
    }

    @Override
    public Sink newSink() {
        int worker = localKeys.size();
        KeyTable groups = partitions.newLocalTable(scratch);
        localKeys.add(groups);
        return (compiler, frame, slice) -> {
            Function<List<Expression>, List<Term>> terms = list -> list.stream()
                    .map(value -> new Term(frame, wanted.overInput(value)))
                    .toList();
            List<Vector> numbers = wanted.keys.isEmpty()
                    ? List.of()
                    : List.of(GroupNumbers.compile(compiler, terms.apply(wanted.keys), groups));
            BuildCompiler.compile(
                    compiler,
                    terms.apply(values),
                    wanted.passed.size(),
                    numbers,
                    scratch,
                    chunk -> parts.computeIfAbsent(slice.index(), _ -> new ArrayList<>())
                            .add(new Part(chunk, worker)));
        };
    }

    /** Called once, after all sinks have finished. */
    SortedRows merge() {
        List<Part> all = parts.values().stream().flatMap(List::stream).toList();
        parts.clear();
        if (all.stream().mapToLong(part -> part.chunk.rowCount()).sum() > JoinTable.MAX_ROWS) {
            throw new LocustException(
                    ErrorCode.LIMIT_EXCEEDED, "a window, or a join on time, must hold more than 700 million rows");
        }
        List<int[]> numbers = localKeys.stream()
                .map(local -> partitions.absorb(local, scratch, context.cancellation()))
                .toList();
        localKeys.clear();
        Arranger arranger = new Arranger(
                all.stream().map(Part::chunk).toList(),
                wanted.keys.isEmpty()
                        ? List.of()
                        : all.stream().map(part -> numbers.get(part.worker)).toList(),
                partitions.count(),
                context,
                memory);
        List<BuildColumn> columns = arranger.arrange(
                values.stream().map(Expression::type).toList(),
                values.stream()
                        .map(value -> input.rangeOf(wanted.overInput(value)))
                        .toList());
        scratch.close();
        List<SortKey> keys = wanted.order.stream()
                .map(key -> new SortKey(values.lastIndexOf(key.value()), key.descending(), key.nullsFirst()))
                .toList();
        PartitionSorter sorter = new PartitionSorter(columns, arranger.starts(), keys, context);
        boolean isSorted = sorter.isSorted();
        List<BuildColumn> sorted = isSorted ? columns : sorter.sort(columns, memory);
        SortedRows rows = new SortedRows(
                sorted.subList(0, wanted.passed.size()),
                wanted.allOperands()
                        .collect(Collectors.toMap(value -> value, value -> sorted.get(values.lastIndexOf(value)))),
                arranger.starts());
        if (rows.rowCount() > 0) {
            summary = String.format(
                    Locale.ROOT,
                    "rows: %,d; keys: %,d; %s",
                    rows.rowCount(),
                    partitions.count(),
                    isSorted ? "already in order" : "sorted");
        }
        return rows;
    }

    @Override
    public List<String> describeMerge() {
        String method = "bring each key's rows together, and sort those that are not in order";
        return summary.isEmpty() ? List.of(method) : List.of(method, summary);
    }
}
