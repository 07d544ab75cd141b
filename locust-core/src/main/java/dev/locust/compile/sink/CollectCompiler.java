package dev.locust.compile.sink;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Frame;
import dev.locust.operator.filter.Truncate;
import dev.locust.operator.output.Collect;
import dev.locust.operator.spill.Allowance;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Compiles a sink that copies every column of the remaining rows. */
public final class CollectCompiler {
    private CollectCompiler() {}

    /** The slice gives at most {@code limit} rows, which may be {@code Long.MAX_VALUE}. */
    public static void compile(
            ExpressionCompiler compiler,
            Frame frame,
            List<Type> types,
            long limit,
            int chunkRows,
            Consumer<Batch> receiver) {
        compile(compiler, frame, types, limit, chunkRows, Allowance::isLargeChunk, receiver);
    }

    /** A chunk is also handed on when its bytes pass the test. */
    public static void compile(
            ExpressionCompiler compiler,
            Frame frame,
            List<Type> types,
            long limit,
            int chunkRows,
            LongPredicate fillsChunk,
            Consumer<Batch> receiver) {
        Program program = compiler.program();
        Selection rows = compiler.scope().rows();
        if (limit != Long.MAX_VALUE) {
            Truncate truncate = new Truncate(rows, limit);
            program.add(truncate, rows, "%s, until there are %s", rows, limit);
            program.stopWhen(truncate::isFull);
        }
        List<Vector> columns = columns(compiler, frame, types);
        Collect collect = new Collect(columns, types, rows, chunkRows, fillsChunk, receiver, program.memory());
        program.add(collect, null, "copy %s", columns);
        program.addFinal(new Collect.Flush(collect), "hand on the last rows");
    }

    static List<Vector> columns(ExpressionCompiler compiler, Frame frame, List<Type> types) {
        return IntStream.range(0, types.size())
                .mapToObj(column -> column(compiler, frame, types, column))
                .toList();
    }

    static Vector column(ExpressionCompiler compiler, Frame frame, List<Type> types, int column) {
        return Forms.plain(compiler.compile(frame.column(column, types.get(column))), compiler.scope());
    }
}
