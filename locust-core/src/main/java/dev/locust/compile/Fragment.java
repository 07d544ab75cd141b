package dev.locust.compile;

import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.join.Link;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.RowCounter;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.DropDeleted;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plans;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The streaming part of a pipeline: its filters and projections, and the joins before them.
 *
 * @param joined where the columns come from, unless it is the pipeline's source
 * @param conditions the terms that a row must pass, in the order in which to test them
 * @param passRate about what share of the rows pass them; 1 if that is not known
 * @param output what the sink's column references mean
 * @param entering count the rows before the conditions, in a traced run
 * @param passing count those after them
 */
public record Fragment(
        @Nullable Joined joined,
        List<Term> conditions,
        double passRate,
        Frame output,
        List<RowCounter> entering,
        List<RowCounter> passing) {
    public static final Fragment EMPTY = new Fragment(null, List.of(), 1, Frame.SOURCE, List.of(), List.of());

    /** A join, and the rows that arrive at it. */
    public record Joined(Fragment input, Link link) {}

    public Fragment filter(Expression condition) {
        passing.forEach(RowCounter::abandon);
        List<Term> added = Expressions.terms(condition).stream()
                .map(term -> new Term(output, term))
                .toList();
        return new Fragment(joined, Plans.concat(conditions, added), passRate, output, entering, List.of());
    }

    public Fragment project(List<Expression> expressions) {
        return new Fragment(joined, conditions, passRate, output.project(expressions), entering, passing);
    }

    public Fragment join(Link link) {
        return new Fragment(new Joined(this, link), List.of(), 1, Frame.SOURCE, List.of(), List.of());
    }

    public Fragment counted(RowCounter counter) {
        return conditions.isEmpty()
                ? new Fragment(joined, conditions, passRate, output, Plans.concat(entering, List.of(counter)), passing)
                : new Fragment(joined, conditions, passRate, output, entering, Plans.concat(passing, List.of(counter)));
    }

    /** For a second run of the same rows. */
    public Fragment uncounted() {
        return new Fragment(joined, conditions, passRate, output, List.of(), List.of());
    }

    Fragment withConditions(List<Term> reordered, double rate) {
        return new Fragment(joined, reordered, rate, output, entering, passing);
    }

    /** Whether every row of the source reaches the sink. */
    public boolean keepsAllRows() {
        return joined == null && conditions.isEmpty();
    }

    /** Whether a join marks its matches on the way, so that rows must be read even if the sink has no use for them. */
    public boolean leavesMarks() {
        return joined != null && (joined.link.marksTable() || joined.input.leavesMarks());
    }

    /** The bounds of this fragment's terms, given the ranges of the pipeline's source. */
    public RangeAnalysis analysis(IntFunction<Range> source) {
        if (joined == null) {
            return new RangeAnalysis(source);
        }
        RangeAnalysis before = joined.input.analysis(source);
        IntFunction<Range> arriving = column -> before.of(joined.input.output.column(
                        column, joined.link.fields().get(column).type()))
                .range();
        return new RangeAnalysis(column -> joined.link.outputRange(column, arriving));
    }

    /** Whether some row within the source's ranges could pass the filters that come before any join. */
    public boolean mayPass(IntFunction<Range> source) {
        return joined != null ? joined.input.mayPass(source) : mayPass(new RangeAnalysis(source));
    }

    private boolean mayPass(RangeAnalysis ranges) {
        return conditions.stream().allMatch(condition -> ranges.of(condition).mayBeTrue());
    }

    /** Compiles the filters and joins, ready for a sink to go on; or returns null if the layout shows that no row matters. */
    public @Nullable ExpressionCompiler compile(
            Layout layout, int batchSize, MemoryAccount memory, Cancellation cancellation) {
        ExpressionCompiler compiler;
        if (joined == null) {
            compiler = mayPass(layout::range) ? start(layout, batchSize, memory, cancellation) : null;
        } else {
            ExpressionCompiler input = joined.input.compile(layout, batchSize, memory, cancellation);
            compiler = input == null ? null : joined.link.compile(input, joined.input.output);
        }
        return compiler != null && compileFilters(compiler) ? compiler : null;
    }

    private boolean compileFilters(ExpressionCompiler compiler) {
        Program program = compiler.program();
        entering.forEach(program::count);
        for (Term condition : conditions) {
            if (compiler.filter(condition, compiler.scope()) instanceof Operand.Tested tested) {
                if (!tested.range().contains(1)
                        && !compiler.ranges().of(condition).canFail()
                        && !leavesMarks()) {
                    return false;
                }
                if (tested.zones() != null) {
                    program.zones().readIf(tested.zones());
                } else if (compiler.layout() instanceof Layout.Stored stored) {
                    program.zones()
                            .readIf(zone ->
                                    stored.analyzeZone(zone).of(condition).mayBeTrue());
                }
            }
        }
        passing.forEach(program::count);
        compiler.expectPassRate(passRate);
        return true;
    }

    /** A compiler whose program so far only drops the deleted rows, if there are any. */
    static ExpressionCompiler start(Layout layout, int batchSize, MemoryAccount memory, Cancellation cancellation) {
        Program program = new Program(batchSize, memory, cancellation);
        if (layout instanceof Layout.Stored stored && stored.deletions().count() > 0) {
            Operator drop = new DropDeleted(program.cursor(), stored.deletions());
            program.add(drop, program.cursor().rows(), "those that are not deleted");
        }
        return new ExpressionCompiler(program, layout);
    }
}
