package dev.locust.exec.report;

import dev.locust.column.Column;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Quoted;
import dev.locust.compile.program.Register;
import dev.locust.compile.program.Step;
import dev.locust.operator.Expansion;
import dev.locust.operator.filter.Truncate;
import dev.locust.operator.output.Collect;
import dev.locust.operator.scan.ReadVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a program: a line for each operator, with what it computes and then its name. */
public final class ProgramPrinter {
    private static final int MIN_TEXT_WIDTH = 56;
    private static final int MAX_TEXT_WIDTH = 76;
    private static final int MAX_LISTED_REGISTERS = 12;
    private static final int MAX_NOTES = 12;

    private final Program program;
    private final ProgramProfile profile;
    private final List<Step> steps;
    private final int streamingSteps;

    public ProgramPrinter(Program program, ProgramProfile profile) {
        this.streamingSteps = program.steps().size();
        this.program = program;
        this.profile = profile;
        this.steps = Stream.concat(program.steps().stream(), program.finalSteps().stream())
                .toList();
    }

    /** Equal for programs that differ only in their constants. */
    public static List<String> shapeOf(Program program) {
        return Stream.concat(program.steps().stream(), program.finalSteps().stream())
                .map(step -> step.operatorName() + " " + step.format())
                .toList();
    }

    /** Whether the program only hands an earlier stage's rows on, which is not worth a listing. */
    public boolean onlyCopies() {
        return steps.stream()
                .map(Step::operator)
                .allMatch(operator -> operator instanceof ReadVector
                        || operator instanceof Truncate
                        || operator instanceof Collect
                        || operator instanceof Collect.Flush);
    }

    /** One line for a program that {@link #onlyCopies}, with its measurements if it ran. */
    public String summarize(List<ProgramProfile> profiles) {
        String names = steps.stream().map(Step::operatorName).distinct().collect(Collectors.joining(", "));
        long rows = profiles.stream()
                .mapToLong(other -> other.rows[streamingSteps - 1])
                .sum();
        String what = rows == 0 ? "the rows" : String.format(Locale.ROOT, rows == 1 ? "%,d row" : "%,d rows", rows);
        return pad("pass on " + what, MIN_TEXT_WIDTH) + " " + names;
    }

    public List<String> print() {
        return print(_ -> List.of());
    }

    /** With the measurements of all programs of this shape, and this one's samples. */
    public List<String> print(List<ProgramProfile> profiles, int batchSize) {
        List<String> lines = new ArrayList<>();
        long batchCount = profiles.stream()
                .mapToLong(other -> other.batches.length == 0 ? 0 : other.batches[0])
                .sum();
        lines.add(String.format(
                Locale.ROOT,
                "Batch size %,d, %,d %s; times are summed over the workers",
                batchSize,
                batchCount,
                batchCount == 1 ? "batch" : "batches"));
        lines.addAll(print(step -> List.of(measurements(profiles, step))));
        return lines;
    }

    private String measurements(List<ProgramProfile> profiles, int step) {
        long rows = profiles.stream().mapToLong(other -> other.rows[step]).sum();
        long nanos = profiles.stream().mapToLong(other -> other.nanos[step]).sum();
        String rowCount = step < streamingSteps ? String.format(Locale.ROOT, "%,d rows", rows) : "";
        String sample = profile.samples[step].isEmpty() ? "" : "  first batch: " + profile.samples[step];
        return String.format(Locale.ROOT, "  | %8.3f ms %16s%s", (double) nanos / 1e6, rowCount, sample)
                .stripTrailing();
    }

    private List<String> print(IntFunction<List<String>> details) {
        int nameWidth = steps.stream()
                .map(Step::output)
                .filter(Objects::nonNull)
                .mapToInt(output -> text(output).length())
                .max()
                .orElse(0);
        List<String> texts = steps.stream().map(step -> line(step, nameWidth)).toList();
        int textWidth = Math.clamp(
                texts.stream().mapToInt(String::length).max().orElse(0) + 1L, MIN_TEXT_WIDTH, MAX_TEXT_WIDTH);

        List<String> lines = new ArrayList<>();
        if (!program.notes().isEmpty()) {
            lines.add("-- While compiling --");
            program.notes().stream().map(this::text).distinct().limit(MAX_NOTES).forEach(lines::add);
        }
        lines.add("-- Stage 0 (streaming) --");
        int stage = 0;
        for (int i = 0; i < steps.size(); i++) {
            if (i == streamingSteps || steps.get(i).operator() instanceof Expansion) {
                lines.add("-- Stage " + ++stage
                        + (i == streamingSteps ? " (after the last batch) --" : " (streaming the join's pairs) --"));
            }
            lines.add(pad(texts.get(i), textWidth) + " " + steps.get(i).operatorName());
            lines.addAll(details.apply(i));
        }
        return lines;
    }

    private String line(Step step, int nameWidth) {
        String computation = format(step.format(), step.arguments());
        return step.output() == null ? computation : pad(text(step.output()), nameWidth) + " = " + computation;
    }

    private String format(String format, Object[] arguments) {
        return String.format(
                Locale.ROOT, format, Arrays.stream(arguments).map(this::text).toArray());
    }

    private String text(Object argument) {
        Register register = program.register(argument);
        if (register != null) {
            return register.toString();
        }
        return switch (argument) {
            case Phrase phrase -> format(phrase.format(), phrase.arguments());
            case Column column -> column.encoding();
            case Quoted quoted -> ExpressionPrinter.print(quoted.term(), quoted.source());
            case List<?> list ->
                list.stream()
                        .limit(MAX_LISTED_REGISTERS)
                        .map(this::text)
                        .collect(Collectors.joining(", ", "", list.size() > MAX_LISTED_REGISTERS ? ", ..." : ""));
            default -> argument.toString();
        };
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
