package dev.locust.compile.sink;

import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Term;
import dev.locust.operator.hash.KeyTable;
import dev.locust.operator.window.NumberGroups;
import java.util.List;

/** Compiles the step that gives each row the worker's number for its key. */
public final class GroupNumbers {
    private static final int MAX_TRANSLATED_CODES = 1 << 16;

    private GroupNumbers() {}

    public static IntVector compile(ExpressionCompiler compiler, List<Term> keys, KeyTable groups) {
        Program program = compiler.program();
        Selection rows = compiler.scope().rows();
        List<Operand> operands = keys.stream().map(compiler::compile).toList();
        Operand.Coded coded =
                operands.size() == 1 ? Forms.coded(operands.getFirst(), compiler.scope(), MAX_TRANSLATED_CODES) : null;
        if (coded != null && coded.dictionary().maxCode() < MAX_TRANSLATED_CODES) {
            IntVector codes = coded.codes();
            IntVector numbers = program.newCodes("group");
            program.add(
                    new NumberGroups(groups, coded.type(), codes, coded.dictionary(), rows, numbers),
                    numbers,
                    "the worker's number for entry %s",
                    codes);
            return numbers;
        }
        Vector[] vectors = operands.stream()
                .map(operand -> Forms.plain(operand, compiler.scope()))
                .toArray(Vector[]::new);
        IntVector numbers = program.newCodes("group");
        program.add(
                new NumberGroups(groups, vectors, rows, numbers),
                numbers,
                "the worker's number for (%s)",
                List.of(vectors));
        return numbers;
    }
}
