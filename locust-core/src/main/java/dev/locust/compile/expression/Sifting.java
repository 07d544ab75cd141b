package dev.locust.compile.expression;

import dev.locust.batch.Selection;
import dev.locust.column.PlainColumn;
import dev.locust.column.Sieve;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Literal;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Term;
import dev.locust.operator.scan.SiftText;
import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.type.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Puts a search of the compressed text before a filter that only passes texts with some word in them. */
final class Sifting {
    private Sifting() {}

    /** @param isDecoded whether the program has read a column already, so that nothing is to be saved */
    static void addBefore(Term condition, Layout.Stored layout, IntPredicate isDecoded, Program program) {
        Term test = condition.atSource();
        List<Expression> operands = test.expression().children();
        String word = requiredWord(test.expression());
        if (word.isEmpty()
                || !(test.with(operands.getFirst()).atSource().expression() instanceof Expression.ColumnRef column)
                || isDecoded.test(column.index())
                || !(layout.columns().get(column.index()) instanceof PlainColumn plain)) {
            return;
        }
        Sieve sieve = plain.newReader().newSieve(word.getBytes(StandardCharsets.UTF_8));
        if (sieve != null) {
            Selection rows = program.cursor().rows();
            program.add(
                    new SiftText(program.cursor(), sieve),
                    rows,
                    "%s where the compressed %s may hold %s",
                    rows,
                    layout.fields().get(column.index()).name(),
                    new Literal(Type.TEXT, word));
        }
    }

    /** What the first operand holds wherever the test is true. It is empty unless the others are constant texts. */
    private static String requiredWord(Expression test) {
        List<Expression> operands = test.children();
        List<String> others = new ArrayList<>();
        for (int i = 1; i < operands.size(); i++) {
            if (operands.get(i) instanceof Expression.Constant constant && constant.value() instanceof String text) {
                others.add(text);
            }
        }
        if (others.isEmpty() || others.size() < operands.size() - 1) {
            return "";
        }
        return switch (test) {
            case Expression.Comparison comparison
            when comparison.operator() == ComparisonOperator.EQUAL -> others.getFirst();
            case Expression.Call call
            when !call.function().canFail() -> call.function().requiredWord(others);
            default -> "";
        };
    }
}
