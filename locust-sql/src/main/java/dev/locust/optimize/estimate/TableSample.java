package dev.locust.optimize.estimate;

import dev.locust.column.CodedColumn;
import dev.locust.column.Column;
import dev.locust.column.ConstantColumn;
import dev.locust.compile.Sample;
import dev.locust.compile.program.Layout;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.Term;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.table.Partition;
import dev.locust.table.PartitionColumns;
import dev.locust.type.Range;
import java.util.List;
import java.util.stream.IntStream;

/** Guesses about a scan, from its encodings and from a few of its blocks. */
record TableSample(Plan.Scan scan) {
    private static final int PARTITIONS = 4;
    private static final int BLOCKS = 16;

    /** The share of rows that pass some terms, none of which can fail. */
    double passRate(List<Expression> terms, StatementContext context) {
        List<Layout.Stored> layouts = partitions().stream()
                .map(partition -> new Layout.Stored(
                        scan.fields(), new PartitionColumns(partition, scan.columns()), 0, partition.rowCount()))
                .toList();
        try (MemoryAccount memory = context.memory().open()) {
            List<Term> conditions =
                    terms.stream().map(term -> new Term(Frame.SOURCE, term)).toList();
            return Sample.of(conditions, layouts, PARTITIONS, BLOCKS, memory, context.cancellation())
                    .passRate();
        }
    }

    /** The least of three upper bounds: the width of the range, the partitions' dictionaries, and the runs of equal values. */
    double distinctValues(int column, Range range) {
        double rows = (double) scan.table().rowCount();
        double bound = scan.fields().get(column).type().isIntegral() && !range.isEmpty()
                ? (double) range.max() - (double) range.min() + 1
                : rows;
        double sampledRows = 0;
        double sampledValues = 0;
        double largestShare = 0;
        double mostEntries = 1;
        for (Partition partition : partitions()) {
            Column stored = partition.column(scan.columns().get(column));
            double values = distinctIn(stored);
            sampledRows += stored.rowCount();
            sampledValues += values;
            largestShare = Math.max(largestShare, values / stored.rowCount());
            mostEntries = Math.max(mostEntries, values);
        }
        // Partitions that repeat few values mostly repeat the same ones.
        boolean sharesValues =
                largestShare < 0.05 && !scan.fields().get(column).type().isIntegral();
        return Math.max(
                1,
                Math.min(bound, sharesValues || sampledRows == 0 ? mostEntries : sampledValues / sampledRows * rows));
    }

    private static double distinctIn(Column column) {
        if (!(column instanceof CodedColumn coded)) {
            return column instanceof ConstantColumn ? 1 : column.rowCount();
        }
        int block = (Column.blocksFor(column.rowCount()) - 1) / 2;
        int rowCount = Column.rowsInBlock(column.rowCount(), block);
        int[] codes = new int[Column.BLOCK_ROWS];
        coded.readCodes(block, codes);
        int runs = 1;
        for (int row = 1; row < rowCount; row++) {
            runs += codes[row] == codes[row - 1] ? 0 : 1;
        }
        return Math.min(coded.maxCode() + 1.0, (double) column.rowCount() * runs / rowCount);
    }

    private List<Partition> partitions() {
        List<Partition> all = scan.table().partitions();
        int count = Math.min(PARTITIONS, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
    }
}
