package dev.locust.compile.join;

import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.Term;
import dev.locust.operator.window.RepeatRows;
import dev.locust.plan.Expression;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each row so many times, with the number of the copy as a further column. */
public record Repetition(List<Field> fields, Expression count) implements Link {
    private static final Range STEPS = new Range(0, Long.MAX_VALUE, false);

    @Override
    public List<Field> outputFields() {
        return Plans.concat(fields, List.of(new Field("step", Type.BIGINT)));
    }

    @Override
    public Range outputRange(int column, IntFunction<Range> arriving) {
        return column < fields.size() ? arriving.apply(column) : STEPS;
    }

    @Override
    public ExpressionCompiler compile(ExpressionCompiler input, Frame frame) {
        Program program = input.program();
        Operand counts = input.compile(new Term(frame, count));
        LongVector countValues = (LongVector) Forms.plain(counts, input.scope());
        IntVector sourceRows = program.newCodes("row");
        LongVector steps = program.newLongs("step", Type.BIGINT);
        Program next = program.newContinuation();
        next.add(
                new RepeatRows(countValues, program.cursor(), next.cursor(), program.batchSize(), sourceRows, steps),
                next.cursor().rows(),
                "each %s of %s with each %s below %s",
                sourceRows,
                input.scope().rows(),
                steps,
                countValues);
        IntFunction<Term> arriving =
                column -> frame.column(column, fields.get(column).type());
        Range stepRange = new Range(0, Math.max(0, counts.range().max()), false);
        List<Range> ranges = Stream.concat(
                        IntStream.range(0, fields.size())
                                .mapToObj(column -> input.ranges()
                                        .of(arriving.apply(column))
                                        .range()),
                        Stream.of(stepRange))
                .toList();
        Layout.Joined layout =
                new Layout.Joined(outputFields(), ranges, input.layout().rowCount(), true);
        PairColumns columns = new PairColumns(next, layout);
        return new ExpressionCompiler(
                next,
                layout,
                column -> column < fields.size()
                        ? columns.ofProbeSide(column, input.compile(arriving.apply(column)), sourceRows, input.scope())
                        : new Operand.Plain(Type.BIGINT, stepRange, steps));
    }
}
