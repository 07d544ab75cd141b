package dev.locust.compile;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.column.Column;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Step;
import dev.locust.compile.range.Term;
import dev.locust.operator.filter.CompareValues;
import dev.locust.operator.filter.InSet;
import dev.locust.operator.join.InBitmap;
import dev.locust.operator.project.CallFunction;
import dev.locust.operator.scan.DropDeleted;
import dev.locust.operator.scan.ReadBlock;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import java.util.List;

/**
 * What some conditions did to a few blocks, spread evenly over some partitions.
 *
 * @param rows those that were not deleted
 * @param cost about how many vector steps a batch takes, summed over the partitions
 */
public record Sample(long rows, long passed, long cost) {
    /** About how many vector steps a step that loops over single values costs. */
    private static final int SCALAR_STEP_COST = 20;

    private static final int LOOKUP_COST = 6;

    /** Throws what the conditions raise. */
    public static Sample of(
            List<Term> conditions,
            List<Layout.Stored> partitions,
            int maxPartitions,
            int blocks,
            MemoryAccount memory,
            Cancellation cancellation) {
        Sample total = new Sample(0, 0, 0);
        int count = Math.min(maxPartitions, partitions.size());
        for (int i = 0; i < count; i++) {
            try (MemoryAccount scratch = memory.scratch()) {
                Sample part = of(
                        conditions,
                        partitions.get((2 * i + 1) * partitions.size() / (2 * count)),
                        blocks / count,
                        scratch,
                        cancellation);
                total = new Sample(total.rows + part.rows, total.passed + part.passed, total.cost + part.cost);
            }
        }
        return total;
    }

    private static Sample of(
            List<Term> conditions,
            Layout.Stored partition,
            int wantedBlocks,
            MemoryAccount memory,
            Cancellation cancellation) {
        Layout layout = new Layout.Stored(partition.fields(), partition.columns(), 0, Batch.SIZE);
        ExpressionCompiler compiler = Fragment.start(layout, Batch.SIZE, memory, cancellation);
        conditions.forEach(condition -> compiler.filter(condition, compiler.scope()));
        Program program = compiler.program();
        Selection live = new Selection();
        int blockCount = Column.blocksFor(partition.rowCount());
        int blocks = Math.min(wantedBlocks, blockCount);
        long rows = 0;
        long passed = 0;
        for (int i = 0; i < blocks; i++) {
            int block = (2 * i + 1) * blockCount / (2 * blocks);
            int end = block * Batch.SIZE + Column.rowsInBlock(partition.rowCount(), block);
            program.run(block * Batch.SIZE, end, end, 0);
            live.selectAll(end - block * Batch.SIZE);
            partition.deletions().dropFrom(live, block);
            rows += live.count();
            passed += program.cursor().rows().count();
        }
        return new Sample(
                rows,
                passed,
                Math.max(1, program.steps().stream().mapToInt(Sample::cost).sum()));
    }

    private static int cost(Step step) {
        return switch (step.operator()) {
            case CallFunction _, CompareValues _, InSet _ -> SCALAR_STEP_COST;
            case ReadBlock read when read.out() instanceof TextVector -> SCALAR_STEP_COST;
            case InBitmap _ -> LOOKUP_COST;
            case DropDeleted _ -> 0;
            default -> 1;
        };
    }

    /** The share of rows that pass; never quite zero, as other blocks may have some. */
    public double passRate() {
        return rows == 0 ? 1 : Math.max(0.5, (double) passed) / (double) rows;
    }

    double costPerDroppedRow() {
        return (double) cost / (double) (rows - passed + 1);
    }
}
