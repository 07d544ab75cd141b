package dev.locust.compile.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.range.Term;
import dev.locust.operator.join.Chunk;
import dev.locust.operator.join.KeepRows;
import dev.locust.operator.join.RowPicker;
import dev.locust.runtime.MemoryAccount;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Compiles the sink that keeps the rows of a join's build side. */
public final class BuildCompiler {
    /** A larger dictionary costs more to hold and to merge than its codes are likely to save. */
    private static final int MAX_KEPT_ENTRIES = 1 << 16;

    private BuildCompiler() {}

    /** The first {@code mayBeCoded} of the values may stay codes, and the extra vectors follow them all. The chunks are charged to the account. */
    public static void compile(
            ExpressionCompiler compiler,
            List<Term> values,
            int mayBeCoded,
            List<Vector> extra,
            int certainRows,
            @Nullable RowPicker picker,
            @Nullable LongPredicate fillsChunk,
            MemoryAccount memory,
            Consumer<Chunk> receiver) {
        Vector[] vectors = new Vector[values.size() + extra.size()];
        Dictionary.@Nullable Listed[] dictionaries = new Dictionary.Listed[vectors.length];
        for (int column = 0; column < values.size(); column++) {
            Operand operand = compiler.compile(values.get(column));
            if (column < mayBeCoded
                    && operand instanceof Operand.Coded coded
                    && coded.dictionary() instanceof Dictionary.Listed listed
                    && listed.entries() instanceof TextVector
                    && listed.maxCode() < MAX_KEPT_ENTRIES) {
                memory.charge(listed.entries().sizeBytes());
                dictionaries[column] = listed;
                vectors[column] = coded.codes();
            } else {
                vectors[column] = Forms.plain(operand, compiler.scope());
            }
        }
        System.arraycopy(extra.toArray(Vector[]::new), 0, vectors, values.size(), extra.size());
        KeepRows keep = new KeepRows(
                vectors, dictionaries, compiler.scope().rows(), certainRows, picker, fillsChunk, memory, receiver);
        compiler.program()
                .add(keep, null, "keep %s%s", List.of(vectors), picker == null ? "" : " where they may find a match");
        compiler.program().addFinal(new KeepRows.Flush(keep), "hand on the last rows");
    }
}
