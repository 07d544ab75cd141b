package dev.locust.exec.report;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.program.Literal;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Step;
import dev.locust.kernel.Bitmaps;
import dev.locust.operator.Expansion;
import dev.locust.operator.aggregate.tally.Tally;
import dev.locust.operator.filter.Truths;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each step of one program has done: its calls, rows and time, and its output for the first batch that it saw. */
public final class ProgramProfile {
    private static final int SAMPLE_SIZE = 8;

    final long[] batches;
    final long[] rows;
    final long[] nanos;
    final String[] samples;

    public ProgramProfile(Program program) {
        int stepCount = program.steps().size() + program.finalSteps().size();
        batches = new long[stepCount];
        rows = new long[stepCount];
        nanos = new long[stepCount];
        samples = new String[stepCount];
        Arrays.fill(samples, "");
    }

    public Program.Observer observerOf(Program program) {
        List<Step> steps = Stream.concat(program.steps().stream(), program.finalSteps().stream())
                .toList();
        return index -> {
            Step step = steps.get(index);
            int before = step.rows().count();
            long start = System.nanoTime();
            step.operator().run();
            nanos[index] += System.nanoTime() - start;
            rows[index] += step.operator() instanceof Expansion ? step.rows().count() : before;
            if (batches[index]++ == 0) {
                samples[index] = sample(step, program);
            }
        };
    }

    private static String sample(Step step, Program program) {
        Selection selected = step.rows();
        return switch (step.output()) {
            case Selection selection ->
                selection.count() == 0 ? "no rows" : selection.count() + " left: " + list(selection, Integer::toString);
            case Truths truths ->
                list(
                        selected,
                        row -> Bitmaps.get(truths.nulls(), row)
                                ? "NULL"
                                : Bitmaps.get(truths.trues(), row) ? "true" : "false");
            case Vector vector -> {
                Type type = Objects.requireNonNull(program.register(vector)).type();
                yield list(selected, row -> valueAt(vector, type, row));
            }
            case null, default -> step.operator() instanceof Tally tally ? slotsOf(tally) : "";
        };
    }

    /** A vector that was computed for a branch holds nothing at the other rows, perhaps not even a legal value. */
    private static String valueAt(Vector vector, @Nullable Type type, int row) {
        try {
            return type == null
                    ? Objects.toString(vector.get(row), "NULL")
                    : new Literal(type, vector.get(row)).toString();
        } catch (RuntimeException e) {
            return "?";
        }
    }

    private static String slotsOf(Tally tally) {
        long[] slots = new long[tally.slotCount()];
        tally.read(0, slots.length, slots);
        List<String> used = IntStream.range(0, slots.length)
                .filter(slot -> slots[slot] != 0)
                .limit(SAMPLE_SIZE + 1)
                .mapToObj(slot -> "[" + slot + "]=" + slots[slot])
                .toList();
        return used.size() > SAMPLE_SIZE
                ? String.join(" ", used.subList(0, SAMPLE_SIZE)) + " ..."
                : String.join(" ", used);
    }

    private static String list(Selection selection, IntFunction<String> text) {
        int[] positions = selection.positions();
        return IntStream.range(0, Math.min(SAMPLE_SIZE, selection.count()))
                .mapToObj(i -> text.apply(positions[i]))
                .collect(Collectors.joining(" ", "", selection.count() > SAMPLE_SIZE ? " ..." : ""));
    }
}
