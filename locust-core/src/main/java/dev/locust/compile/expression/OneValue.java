package dev.locust.compile.expression;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Quoted;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.operator.scan.ReadNulls;
import dev.locust.plan.Expression;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Expressions whose range leaves one value, such as the year of a partition's times. Their inputs are not decoded. */
final class OneValue {
    private OneValue() {}

    /** For a term that cannot fail. Null if it must be computed after all. */
    static @Nullable Operand compile(Term term, Range range, Layout layout, Program program) {
        Type type = term.type();
        if (range.isEmpty()) {
            return noted(new Fixed(type, null), "", term, layout, program);
        }
        if (range.min() != range.max() || !type.isIntegral() || !type.hasExactKeys(range)) {
            return null;
        }
        Fixed value =
                new Fixed(type, type.form() == Type.Form.WIDE ? BigInteger.valueOf(range.min()) : (Object) range.min());
        if (!range.nullable()) {
            return noted(value, "", term, layout, program);
        }
        return layout instanceof Layout.Stored stored ? orNull(term, value, stored, program) : null;
    }

    /** The value, but NULL wherever one stored column is, if those are just the term's NULLs. */
    private static @Nullable Operand orNull(Term term, Fixed value, Layout.Stored layout, Program program) {
        int column = onlyInput(term);
        if (column < 0
                || term.atSource().expression() instanceof Expression.ColumnRef
                || term.type().form() != Type.Form.LONG
                || new RangeAnalysis(index -> layout.range(index).withNullable(false))
                        .of(term)
                        .range()
                        .nullable()) {
            return null;
        }
        noted(value, " or NULL", term, layout, program);
        IntVector codes = program.newCodes("code");
        program.add(
                new ReadNulls(program.cursor(), layout.columns().get(column), codes),
                codes,
                "0, or NULL where %s is",
                layout.fields().get(column).name());
        Range range = value.range();
        return new Coded(term.type(), range.withNullable(true), new Dictionary.Linear(range.min(), 1, 0), codes);
    }

    /** The source's column that the term is computed from, by a chain of steps that each pass NULL on; or else -1. */
    private static int onlyInput(Term term) {
        Term source = term.atSource();
        Expression expression = source.expression();
        if (expression instanceof Expression.ColumnRef column) {
            return column.index();
        }
        List<Expression> inputs = expression.children().stream()
                .filter(child -> !(child instanceof Expression.Constant))
                .toList();
        boolean passesNull = expression instanceof Expression.Call || expression instanceof Expression.Arithmetic;
        return passesNull && inputs.size() == 1 ? onlyInput(source.with(inputs.getFirst())) : -1;
    }

    private static Fixed noted(Fixed value, String exception, Term term, Layout layout, Program program) {
        program.note(
                "%s is %s%s throughout, by the statistics",
                new Quoted(term, layout.fields()), value.literal(), exception);
        return value;
    }
}
