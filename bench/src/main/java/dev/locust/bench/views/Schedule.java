package dev.locust.bench.views;

import dev.locust.bench.data.HeldTable;
import dev.locust.bench.data.Schema;
import dev.locust.bench.harness.Query;
import dev.locust.bench.workload.TpchQueries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The commits that fill the TPC-H tables, in three phases. In each, the turn goes to the table that is least full.
 *
 * @param bulk the large commits, which bring all but the last rows
 * @param small the commits that bring about the last twentieth of each table
 * @param single commits of one row, which end the tables
 */
record Schedule(
        double scale,
        Schema schema,
        List<HeldTable> tables,
        List<Commit> bulk,
        List<Commit> small,
        List<Commit> single) {
    static final int BULK_ROWS = 100_000;

    private static final double HELD_BACK = 0.05;
    private static final int SINGLE_COMMITS = 50;

    /** A table that fills fewer small commits than this would be far from full without one, so it arrives in bulk. */
    private static final int LEAST_COMMITS_IN_TABLE = 8;

    /** Every query reads partsupp, or a larger table. */
    private static final int PARTSUPP_ROWS_PER_SCALE = 800_000;

    /** The rows of a small commit: 1,000, or fewer at a scale where some query would otherwise have none. */
    static int smallRowsAt(double scale) {
        return Math.clamp(Math.round(scale * PARTSUPP_ROWS_PER_SCALE) / LEAST_COMMITS_IN_TABLE, 1, 1000);
    }

    static Schedule at(double scale, int smallRows) {
        Schema schema = TpchQueries.schemaAt(scale);
        List<HeldTable> tables =
                schema.tables().parallelStream().map(HeldTable::new).toList();
        List<Commit> bulk = new ArrayList<>();
        List<Commit> small = new ArrayList<>();
        List<Commit> single = new ArrayList<>();
        for (HeldTable table : tables) {
            int rows = table.rowCount();
            int heldBack = (int) (rows * HELD_BACK);
            boolean takesTurns = rows >= LEAST_COMMITS_IN_TABLE * smallRows;
            int singleStart = rows - (takesTurns ? Math.clamp(heldBack, 1, SINGLE_COMMITS) : 0);
            int smallStart = singleStart - (takesTurns ? Math.max(1, heldBack / smallRows) * smallRows : 0);
            cut(new Commit(table, 0, smallStart), BULK_ROWS, bulk);
            cut(new Commit(table, smallStart, singleStart), smallRows, small);
            cut(new Commit(table, singleStart, rows), 1, single);
        }
        return new Schedule(scale, schema, tables, inTurns(bulk), inTurns(small), inTurns(single));
    }

    private static void cut(Commit whole, int rows, List<Commit> pieces) {
        for (int from = whole.from(); from < whole.to(); from += rows) {
            pieces.add(new Commit(whole.table(), from, Math.min(from + rows, whole.to())));
        }
    }

    private static List<Commit> inTurns(List<Commit> commits) {
        return commits.stream().sorted(Comparator.comparingDouble(Commit::fill)).toList();
    }

    /** Only the commits to the tables that the query reads. */
    Schedule of(Query query) {
        Set<HeldTable> read =
                tables.stream().filter(table -> reads(query, table)).collect(Collectors.toSet());
        UnaryOperator<List<Commit>> keep = commits ->
                commits.stream().filter(commit -> read.contains(commit.table())).toList();
        return new Schedule(scale, schema, tables, keep.apply(bulk), keep.apply(small), keep.apply(single));
    }

    /** No two tables of TPC-H share a column's name. */
    boolean reads(Query query, HeldTable table) {
        String text = schema.views().stream()
                .filter(view -> query.sql().contains("FROM " + view.substring(0, view.indexOf(' '))))
                .collect(Collectors.joining(" ", query.sql() + " ", ""));
        Set<String> words = Set.copyOf(List.of(text.split("\\W+", -1)));
        return table.source().columns().stream().anyMatch(column -> words.contains(column.name()));
    }

    long bulkRowCount() {
        return bulk.stream().mapToLong(Commit::rowCount).sum();
    }
}
