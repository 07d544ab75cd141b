package dev.locust.compile.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Plain;
import dev.locust.compile.expression.Scope;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.operator.join.BuildColumn;
import dev.locust.operator.join.Gather;
import dev.locust.type.Field;
import dev.locust.type.Range;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Brings the columns of both sides of a join to its pairs, each in the form that it has. */
final class PairColumns {
    /** The text of a table this small serves as a dictionary, with the rows' numbers for codes. */
    private static final int MAX_ROWS_AS_ENTRIES = 2048;

    private final Program program;
    private final Layout layout;

    private final Map<Integer, Vector> gathered = new HashMap<>();

    PairColumns(Program program, Layout layout) {
        this.program = program;
        this.layout = layout;
    }

    Operand ofProbeSide(int column, Operand operand, IntVector rows, Scope scope) {
        if (operand instanceof Fixed) {
            return operand;
        } else if (operand instanceof Plain plain) {
            return new Plain(plain.type(), plain.range(), gather(column, plain.vector(), rows));
        }
        Coded coded = Objects.requireNonNull(Forms.coded(operand, scope, 0));
        return new Coded(
                coded.type(),
                coded.range(),
                coded.dictionary(),
                () -> (IntVector) gather(column, coded.codes(), rows),
                null);
    }

    Operand ofTable(int column, BuildColumn stored, int rowCount, IntVector rows) {
        Range range = layout.range(column);
        Dictionary dictionary = stored.dictionary();
        if (dictionary != null) {
            return new Coded(
                    stored.type(), range, dictionary, () -> (IntVector) gather(column, stored.values(), rows), null);
        }
        if (stored.values() instanceof TextVector text
                && !text.mayHaveNulls()
                && rowCount > 0
                && rowCount <= MAX_ROWS_AS_ENTRIES) {
            return new Coded(stored.type(), range, new Dictionary.Listed(text, rowCount - 1, false), () -> rows, null);
        }
        return new Plain(stored.type(), range, gather(column, stored.values(), rows));
    }

    private Vector gather(int column, Vector source, IntVector sourceRows) {
        return gathered.computeIfAbsent(column, _ -> {
            Field field = layout.fields().get(column);
            Vector out = program.name(
                    source.newLike(Batch.SIZE), field.name(), source instanceof IntVector ? null : field.type());
            Object name = program.register(source) == null ? field.name() : source;
            program.add(new Gather(source, sourceRows, program.cursor().rows(), out), out, "%s[%s]", name, sourceRows);
            return out;
        });
    }
}
