package dev.locust.compile;

import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.operator.Operator;
import dev.locust.operator.scan.DropDeleted;
import dev.locust.plan.Expression;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The streaming part of a pipeline: its filters and projections.
 *
 * @param conditions the terms that a row must pass, in the order in which to test them
 * @param output what the sink's column references mean
 */
public record Fragment(List<Term> conditions, Frame output) {
    public static final Fragment EMPTY = new Fragment(List.of(), Frame.SOURCE);

    public Fragment filter(Expression condition) {
        List<Term> all = new ArrayList<>(conditions);
        for (Expression term : condition instanceof Expression.And and ? and.terms() : List.of(condition)) {
            all.add(new Term(output, term));
        }
        return new Fragment(all, output);
    }

    public Fragment project(List<Expression> expressions) {
        return new Fragment(conditions, output.project(expressions));
    }

    /** Whether some row within the ranges could pass. */
    public boolean mayPass(RangeAnalysis ranges) {
        return conditions.stream().allMatch(condition -> ranges.of(condition).mayBeTrue());
    }

    /** Compiles the filters, ready for a sink to go on; or returns null if the layout shows that no row passes. */
    public @Nullable ExpressionCompiler compile(
            Layout layout, int batchSize, MemoryAccount memory, Cancellation cancellation) {
        RangeAnalysis ranges = new RangeAnalysis(layout::range);
        if (!mayPass(ranges)) {
            return null;
        }
        ExpressionCompiler compiler = start(layout, batchSize, memory, cancellation);
        Program program = compiler.program();
        for (Term condition : conditions) {
            if (compiler.filter(condition, compiler.scope()) instanceof Operand.Tested tested) {
                if (!tested.range().contains(1) && !ranges.of(condition).canFail()) {
                    return null;
                }
                if (tested.zones() != null) {
                    program.readZonesIf(tested.zones());
                } else if (layout instanceof Layout.Stored stored) {
                    program.readZonesIf(
                            zone -> stored.analyzeZone(zone).of(condition).mayBeTrue());
                }
            }
        }
        return compiler;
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
