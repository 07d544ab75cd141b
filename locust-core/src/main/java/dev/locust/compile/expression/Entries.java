package dev.locust.compile.expression;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.Term;
import dev.locust.error.LocustException;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.operator.project.Recode;
import dev.locust.plan.Expression;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates an expression ahead of the scan, by running the engine itself on a dictionary's entries or on no column at
 * all. An error here means nothing, as the query may exclude the rows that would raise it; the rows are then computed
 * one batch at a time as usual.
 */
public final class Entries {
    private Entries() {}

    /** The value of an expression that has no column. Throws its error, if it has one. */
    public static @Nullable Object evaluate(Expression expression) {
        Layout layout = new Layout.Plain(List.of(), List.of(), 1);
        return run(
                        expression,
                        layout,
                        new Batch(List.of(), 1),
                        new Program(Batch.SIZE, MemoryAccount.NONE, new Cancellation()))
                .get(0);
    }

    /** The expression's value for each row of plain vectors of these types, or null if it fails for one. */
    public static @Nullable Vector evaluate(Expression expression, List<Type> types, Batch rows, Program outer) {
        Layout layout = new Layout.Plain(
                types.stream().map(type -> new Field("entry", type)).toList(),
                types.stream().map(Type::range).toList(),
                rows.rowCount());
        try {
            return run(expression, layout, rows, new Program(Batch.SIZE, outer.memory(), outer.cancellation()));
        } catch (LocustException e) {
            return null;
        }
    }

    /** The result of an operation whose operands are all constants, or null if it fails. */
    static @Nullable Operand fold(Expression operation, List<Operand> operands) {
        try {
            return new Fixed(operation.type(), evaluate(withOperands(operation, operands)));
        } catch (LocustException e) {
            return null;
        }
    }

    /** The result of an operation on one coded operand and constants, as the same codes; null if that cannot be. */
    static @Nullable Operand map(
            Expression operation, List<Operand> operands, Coded coded, Range result, Program outer) {
        int size = coded.dictionary().maxCode() + 1;
        Vector entries = coded.dictionary().entries(coded.type());
        Layout layout = new Layout.Plain(List.of(new Field("entry", coded.type())), List.of(entries.range(size)), size);
        Vector results;
        try {
            results = run(
                    withOperands(operation, operands),
                    layout,
                    new Batch(List.of(entries), size),
                    new Program(Batch.SIZE, outer.memory(), outer.cancellation()));
        } catch (LocustException e) {
            return null;
        }
        boolean anyNull = IntStream.range(0, size).anyMatch(results::isNull);
        return anyNull ? null : coded.meaning(operation.type(), result, simplest(results, size, operation.type()));
    }

    private static Expression withOperands(Expression operation, List<Operand> operands) {
        Iterator<Operand> remaining = operands.iterator();
        return operation.map(child -> remaining.next() instanceof Fixed fixed
                ? new Expression.Constant(fixed.value(), child.type())
                : new Expression.ColumnRef(0, child.type()));
    }

    private static Vector run(Expression expression, Layout layout, Batch input, Program program) {
        ExpressionCompiler compiler = new ExpressionCompiler(program, layout, false);
        Vector values = Forms.plain(compiler.compile(new Term(Frame.SOURCE, expression)), compiler.scope());
        Vector results = Vector.of(expression.type(), input.rowCount(), program.memory());
        program.cursor().enter(input);
        for (int from = 0; from < input.rowCount(); from += Batch.SIZE) {
            int count = Math.min(Batch.SIZE, input.rowCount() - from);
            program.run(from, from + count, from + count, 0);
            results.copy(values, 0, count, from);
        }
        return results;
    }

    /** A dictionary of these entries: a formula if they are evenly spaced numbers, and ordered if they happen to be. */
    static Dictionary simplest(Vector entries, int size, Type type) {
        boolean ordered = IntStream.range(1, size).allMatch(code -> entries.compare(code - 1, entries, code) < 0);
        if (ordered && type.form() == Type.Form.LONG) {
            long base = entries.orderKey(0);
            long step = size == 1 ? 1 : entries.orderKey(1) - base;
            if (step > 0 && IntStream.range(0, size).allMatch(code -> entries.orderKey(code) == base + step * code)) {
                return new Dictionary.Linear(base, step, size - 1);
            }
        }
        return new Dictionary.Listed(entries, size - 1, ordered);
    }

    /** The same values with no entry repeated, if that makes the dictionary much smaller. */
    public static Coded distinct(Coded coded, Scope scope) {
        if (!(coded.dictionary() instanceof Dictionary.Listed listed) || listed.isOrdered()) {
            return coded;
        }
        int size = listed.maxCode() + 1;
        KeyTable seen = new KeyTable(
                List.of(new KeyColumn(coded.type(), Range.ANY.withNullable(false))),
                scope.program().memory());
        Vector[] batch = {Vector.of(coded.type(), Batch.SIZE)};
        Selection rows = new Selection();
        int[] ids = new int[Batch.SIZE];
        int[] table = new int[size];
        for (int from = 0; from < size; from += Batch.SIZE) {
            rows.selectAll(Math.min(Batch.SIZE, size - from));
            batch[0].view(listed.entries(), from, rows.count());
            seen.findOrAdd(batch, rows, ids);
            System.arraycopy(ids, 0, table, from, rows.count());
        }
        if (seen.size() * 2L > size) {
            return coded;
        }
        Vector entries = Vector.of(coded.type(), seen.size());
        seen.read(0, IntStream.range(0, seen.size()).toArray(), seen.size(), entries);
        Dictionary dictionary = simplest(entries, seen.size(), coded.type());
        return recode(coded, table, dictionary, "results", scope);
    }

    /** Listed whole numbers as offsets from their least, which add up; null if they are other values or too far apart. */
    public static @Nullable Coded linear(Coded coded, Scope scope) {
        Vector entries = coded.dictionary().entries(coded.type());
        int size = coded.dictionary().maxCode() + 1;
        Range range = entries.range(size);
        long span = range.max() - range.min();
        if (!(entries instanceof LongVector) || span < 0 || span >= Integer.MAX_VALUE) {
            return null;
        }
        int[] table = IntStream.range(0, size)
                .map(code -> (int) (entries.orderKey(code) - range.min()))
                .toArray();
        return recode(coded, table, new Dictionary.Linear(range.min(), 1, (int) span), "offsets", scope);
    }

    private static Coded recode(Coded coded, int[] table, Dictionary dictionary, String result, Scope scope) {
        Supplier<IntVector> recoded = () -> scope.once(List.of(coded, result), IntVector.class, () -> {
            IntVector codes = coded.codes();
            IntVector out = scope.program().newCodes("code");
            scope.program()
                    .add(
                            new Recode(codes, table, scope.rows(), out),
                            out,
                            "%s, through a table of %s %s",
                            codes,
                            table.length,
                            result);
            return out;
        });
        return new Coded(coded.type(), coded.range(), dictionary, recoded, null);
    }
}
