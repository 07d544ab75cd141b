package dev.locust.compile.expression;

import dev.locust.batch.Dictionary;
import dev.locust.batch.LiveRows;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Plain;
import dev.locust.compile.expression.Operand.Tested;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Quoted;
import dev.locust.compile.range.Bounds;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.function.RowPosition;
import dev.locust.function.ScalarFunction;
import dev.locust.function.time.TimeBucket;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Filter;
import dev.locust.operator.join.KeyFilter;
import dev.locust.operator.project.CallFunction;
import dev.locust.operator.scan.ReadPositions;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.And;
import dev.locust.plan.Expression.Arithmetic;
import dev.locust.plan.Expression.Call;
import dev.locust.plan.Expression.Case;
import dev.locust.plan.Expression.Coalesce;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Comparison;
import dev.locust.plan.Expression.Constant;
import dev.locust.plan.Expression.In;
import dev.locust.plan.Expression.IsNull;
import dev.locust.plan.Expression.Not;
import dev.locust.plan.Expression.Or;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Adds the steps that compute expressions to one program. For each it takes the cheapest way that the layout allows:
 * a constant from the ranges, a translated constant, a new dictionary for the same codes, and only then a loop over
 * decoded values.
 */
public final class ExpressionCompiler {
    /** A formula's entries are listed only if each stands for about so many rows. */
    private static final int ROWS_PER_LISTED_ENTRY = 16;

    private final Layout layout;
    private final boolean evaluatesAhead;
    private final RangeAnalysis ranges;
    private final IntFunction<Operand> reader;
    private final Map<Integer, Operand> columns = new HashMap<>();
    private final Scope root;
    private double passRate = 1;

    public ExpressionCompiler(Program program, Layout layout) {
        this(program, layout, true);
    }

    /** @param evaluatesAhead false for the programs of {@link Entries} themselves */
    ExpressionCompiler(Program program, Layout layout, boolean evaluatesAhead) {
        this(program, layout, evaluatesAhead, new ColumnReader(program, layout)::read);
    }

    /** @param reader adds the steps that fetch a column for all of the program's rows; it is asked once for each */
    public ExpressionCompiler(Program program, Layout.Joined layout, IntFunction<Operand> reader) {
        this(program, layout, true, reader);
    }

    private ExpressionCompiler(Program program, Layout layout, boolean evaluatesAhead, IntFunction<Operand> reader) {
        this.layout = layout;
        this.evaluatesAhead = evaluatesAhead;
        this.ranges = new RangeAnalysis(layout::range);
        this.reader = reader;
        this.root = new Scope(program, program.cursor().rows(), null);
    }

    public Layout layout() {
        return layout;
    }

    /** Says what share of the rows the filters are likely to leave. */
    public void expectPassRate(double share) {
        passRate = share;
    }

    /** About how many rows are left after the filters. */
    public int expectedRows() {
        return (int) Math.ceil(layout.rowCount() * passRate);
    }

    public RangeAnalysis ranges() {
        return ranges;
    }

    public Program program() {
        return root.program();
    }

    /** The rows that the pipeline's filters have kept so far. */
    public Scope scope() {
        return root;
    }

    public Operand compile(Term term) {
        return compile(term, root);
    }

    public Operand compile(Term term, Scope scope) {
        if (term.expression() instanceof Constant constant) {
            return new Fixed(constant.type(), constant.value());
        }
        return scope.once(term, Operand.class, () -> {
            Bounds bounds = ranges.of(term);
            Operand known = bounds.canFail() ? null : OneValue.compile(term, bounds.range(), layout, program());
            return known == null ? compute(term, bounds.range(), scope) : known;
        });
    }

    /** Drops the scope's rows where the condition is not true, and returns the condition. */
    public Operand filter(Term condition, Scope scope) {
        boolean mayBeTrue = ranges.of(condition).mayBeTrue();
        if (mayBeTrue && scope == root && layout instanceof Layout.Stored stored) {
            Sifting.addBefore(condition, stored, columns::containsKey, program());
        }
        Operand operand = mayBeTrue ? compile(condition, scope) : Fixed.of(false);
        if (operand instanceof Fixed fixed && fixed.isTrue()) {
            return operand;
        }
        Tested tested = Forms.tested(operand, scope);
        program()
                .add(
                        new Filter(tested.truths(), scope.rows()),
                        scope.rows(),
                        "%s where %s",
                        scope.rows(),
                        tested.truths());
        return tested;
    }

    private Operand compute(Term term, Range result, Scope scope) {
        return switch (term.expression()) {
            case Constant constant -> new Fixed(constant.type(), constant.value());
            case ColumnRef column -> {
                Term definition = term.frame().definition(column.index());
                yield definition == null
                        ? columns.computeIfAbsent(column.index(), reader::apply)
                        : compile(definition, scope);
            }
            case Expression.Nested _ -> throw new IllegalArgumentException("a subquery was left in the plan");
            case And and -> new Choices(this, term, result, scope).connect(true, and.terms());
            case Or or -> new Choices(this, term, result, scope).connect(false, or.terms());
            case Case choice -> new Choices(this, term, result, scope).choose(choice.branches(), choice.otherwise());
            case Coalesce coalesce -> new Choices(this, term, result, scope).coalesce(coalesce.operands());
            case IsNull test -> Conditions.isNull(compile(term.with(test.operand()), scope), scope);
            case Call call
            when call.function() instanceof TimeBucket bucket -> {
                Operand starts = BucketCodes.compile(bucket, term, result, this, scope);
                yield starts == null ? computeStrict(term, result, scope) : starts;
            }
            case Call call when call.function() instanceof RowPosition -> positions(result);
            case Arithmetic _, Comparison _, In _, Not _, Call _ -> computeStrict(term, result, scope);
        };
    }

    private Operand positions(Range result) {
        LongVector out = program().newLongs("position", Type.BIGINT);
        program().add(new ReadPositions(program().cursor(), out), out, "the row's place in the input");
        return new Plain(Type.BIGINT, result, out);
    }

    /** For an operation that is NULL whenever an operand is. */
    private Operand computeStrict(Term term, Range result, Scope scope) {
        Expression operation = term.expression();
        List<Operand> operands = new ArrayList<>();
        for (Expression child : operation.children()) {
            operands.add(compile(term.with(child), scope));
        }
        if (operands.stream().anyMatch(operand -> operand.range().isEmpty())) {
            return new Fixed(operation.type(), null);
        }
        Operand ahead = evaluatesAhead ? evaluateAhead(operation, operands, result) : null;
        if (ahead != null) {
            if (ahead instanceof Coded coded) {
                program()
                        .note(
                                "%s is computed once for each of %s entries",
                                new Quoted(term, layout.fields()),
                                coded.dictionary().maxCode() + 1);
            }
            return ahead;
        }
        Operand first = operands.isEmpty() ? Fixed.of(false) : operands.getFirst();
        return switch (operation) {
            case Arithmetic arithmetic -> {
                Operand codes = new CodeArithmetic(arithmetic, result, scope).compile(first, operands.get(1));
                yield codes != null
                        ? codes
                        : PlainArithmetic.compile(arithmetic, first, operands.get(1), result, scope);
            }
            case Comparison comparison -> Conditions.compare(comparison, first, operands.get(1), result, scope);
            case In in -> Conditions.in(first, in.values(), result, scope);
            case Call call
            when call.function() instanceof KeyFilter filter
                    && Conditions.inBitmap(filter, first, result, scope) instanceof Tested tested -> tested;
            case Call call -> call(call.function(), operands, result, scope);
            default -> Conditions.not(first, result, scope);
        };
    }

    private @Nullable Operand evaluateAhead(Expression operation, List<Operand> operands, Range result) {
        List<Operand> varying =
                operands.stream().filter(operand -> !(operand instanceof Fixed)).toList();
        if (varying.isEmpty()) {
            return Entries.fold(operation, operands);
        }
        return varying.size() == 1
                        && varying.getFirst() instanceof Coded coded
                        && paysPerEntry(operation, coded.dictionary())
                ? Entries.map(operation, operands, coded, result, program())
                : null;
    }

    private boolean paysPerEntry(Expression operation, Dictionary dictionary) {
        boolean translated = dictionary.isOrdered() && (operation instanceof Comparison || operation instanceof In);
        boolean onCodes = dictionary instanceof Dictionary.Linear && operation instanceof Arithmetic;
        int rowsPerEntry = dictionary instanceof Dictionary.Listed ? 1 : ROWS_PER_LISTED_ENTRY;
        return !translated && !onCodes && dictionary.maxCode() < layout.rowCount() / rowsPerEntry;
    }

    private Operand call(ScalarFunction function, List<Operand> operands, Range result, Scope scope) {
        Vector[] arguments =
                operands.stream().map(operand -> Forms.plain(operand, scope)).toArray(Vector[]::new);
        if (Arrays.stream(arguments).anyMatch(TextVector.class::isInstance)) {
            program().expectLongBatches();
        }
        Vector out = program().newVector(function.name(), function.type());
        Operator step = new CallFunction(function.newEvaluator(), arguments, new LiveRows(scope.rows()), out);
        program().add(step, out, "%s(%s)", function.name(), List.of(arguments));
        return new Plain(function.type(), result, out);
    }
}
