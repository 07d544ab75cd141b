package dev.locust.compile.expression;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Plain;
import dev.locust.compile.expression.Operand.Tested;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Term;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Connect;
import dev.locust.operator.filter.Split;
import dev.locust.operator.filter.Truths;
import dev.locust.operator.project.Choose;
import dev.locust.operator.project.ChooseCode;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.When;
import dev.locust.type.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions whose later parts only some rows reach: CASE, coalesce, AND and OR. */
final class Choices {
    private final ExpressionCompiler compiler;
    private final Term term;
    private final Range result;
    private final Scope scope;
    private final Program program;

    /** A branch's values, and the rows that take them. */
    private record Taken(Operand values, Scope scope) {}

    Choices(ExpressionCompiler compiler, Term term, Range result, Scope scope) {
        this.compiler = compiler;
        this.term = term;
        this.result = result;
        this.scope = scope;
        this.program = scope.program();
    }

    Operand connect(boolean conjunction, List<Expression> terms) {
        Scope undecided = scope.branch();
        Truths out = program.newTruths();
        String word = conjunction ? "and" : "or";
        for (int i = 0; i < terms.size(); i++) {
            Truths next = Forms.tested(compiler.compile(term.with(terms.get(i)), undecided), undecided)
                    .truths();
            Operator step = new Connect(conjunction, i == 0, next, undecided.rows(), out);
            program.add(step, out, i == 0 ? "%3$s" : "%s %s %s", out, word, next);
        }
        return new Tested(result, out, null);
    }

    Operand choose(List<When> branches, Expression otherwise) {
        List<Taken> taken = new ArrayList<>();
        Scope remaining = scope.branch();
        Expression last = otherwise;
        for (When branch : branches) {
            Operand condition = compiler.compile(term.with(branch.condition()), remaining);
            if (!(condition instanceof Fixed fixed)) {
                Truths truths = Forms.tested(condition, remaining).truths();
                Scope rows = remaining.within(program.newSelection());
                program.add(
                        new Split(truths, remaining.rows(), rows.rows()),
                        rows.rows(),
                        "take from %s where %s",
                        remaining.rows(),
                        truths);
                taken.add(new Taken(compiler.compile(term.with(branch.result()), rows), rows));
            } else if (fixed.isTrue()) {
                last = branch.result();
                break;
            }
        }
        taken.add(new Taken(compiler.compile(term.with(last), remaining), remaining));
        if (taken.size() == 1) {
            return taken.getFirst().values;
        }
        return taken.stream().allMatch(branch -> branch.values instanceof Fixed)
                ? chooseCodes(taken)
                : chooseValues(taken);
    }

    Operand coalesce(List<Expression> operands) {
        Operand first = compiler.compile(term.with(operands.getFirst()), scope);
        if (!first.range().nullable()) {
            return first;
        }
        if (operands.size() == 2
                && first instanceof Coded coded
                && operands.getLast() instanceof Expression.Constant constant) {
            Operand filled = fillCodes(coded, constant.value());
            if (filled != null) {
                return filled;
            }
        }
        List<When> branches = operands.subList(0, operands.size() - 1).stream()
                .map(operand -> new When(new Expression.Not(new Expression.IsNull(operand)), operand))
                .toList();
        return choose(branches, operands.getLast());
    }

    /** Gives NULL rows the code of the constant, if the dictionary has one or can get one. */
    private @Nullable Operand fillCodes(Coded coded, @Nullable Object value) {
        Dictionary dictionary = coded.dictionary();
        int code;
        if (value != null && dictionary instanceof Dictionary.Listed listed) {
            code = listed.maxCode() + 1;
            Vector entries = listed.entries().newLike(code + 1);
            entries.copy(listed.entries(), 0, code, 0);
            entries.set(code, value);
            dictionary = new Dictionary.Listed(entries, code, false);
        } else if (value != null && CodeTests.codeOf(dictionary, value) >= 0) {
            code = CodeTests.codeOf(dictionary, value);
        } else {
            return null;
        }
        return new Coded(term.type(), result, dictionary, Forms.withoutNulls(coded, code, scope));
    }

    private Operand chooseCodes(List<Taken> taken) {
        List<Object> values = taken.stream()
                .map(branch -> ((Fixed) branch.values).value())
                .filter(Objects::nonNull)
                .distinct()
                .sorted(CodeTests::compareStored)
                .toList();
        if (values.isEmpty()) {
            return new Fixed(term.type(), null);
        }
        Vector entries = Vector.of(term.type(), values.size());
        Map<Object, Integer> codes = new HashMap<>();
        for (Object value : values) {
            entries.set(codes.size(), value);
            codes.put(value, codes.size());
        }
        IntVector out = program.newCodes("choice");
        for (int i = 0; i < taken.size(); i++) {
            Fixed fixed = (Fixed) taken.get(i).values;
            Selection rows = taken.get(i).scope.rows();
            int code = codes.getOrDefault(fixed.value(), -1);
            String line = code < 0 ? "NULL at %3$s" : "%s (value %s) at %s";
            program.add(new ChooseCode(i == 0, code, rows, out), out, line, code, fixed.literal(), rows);
        }
        return new Coded(term.type(), result, Entries.simplest(entries, values.size(), term.type()), out);
    }

    private Operand chooseValues(List<Taken> taken) {
        boolean narrow = taken.stream().allMatch(branch -> Forms.fitsLong(branch.values));
        Vector out = narrow ? program.newLongs("choice", term.type()) : program.newVector("choice", term.type());
        for (int i = 0; i < taken.size(); i++) {
            Taken branch = taken.get(i);
            Vector values =
                    narrow ? Forms.longs(branch.values, branch.scope) : Forms.plain(branch.values, branch.scope);
            program.add(
                    new Choose(i == 0, values, branch.scope.rows(), out), out, "%s at %s", values, branch.scope.rows());
        }
        return new Plain(term.type(), result, out);
    }
}
