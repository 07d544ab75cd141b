package dev.locust.write;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.column.ColumnBuffer;
import dev.locust.plan.Plans;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.NewRows;
import dev.locust.table.Periods;
import dev.locust.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts a small insert into a table's write buffers, each of which has the rows of one period. */
final class FewRows {
    private FewRows() {}

    /** The next version of the table, for the caller to hold. */
    static Table insert(Table table, NewRows added, Catalog catalog) {
        Periods periods = Periods.of(table.schema());
        List<NewRows> parts = periods == null ? List.of(added) : byPeriod(added, periods, table.nextRowId());
        int newRowIds = added.hasRowIds() ? 0 : added.rows().rowCount();
        return table.withBuffered(parts, newRowIds, catalog.partitionRows(), catalog.budget());
    }

    /** The latest period comes last, so that its buffer stays open. Rows that are parted bring their rowids along. */
    private static List<NewRows> byPeriod(NewRows added, Periods periods, long firstRowId) {
        int rowCount = added.rows().rowCount();
        LongVector times = added.times(periods);
        long first = periods.of(times, 0);
        if (IntStream.range(1, rowCount).allMatch(row -> periods.of(times, row) == first)) {
            return List.of(added);
        }
        NewRows numbered = added.hasRowIds() ? added : withRowIds(added, firstRowId);
        Map<Long, IntStream.Builder> rows = new TreeMap<>();
        for (int row = 0; row < rowCount; row++) {
            rows.computeIfAbsent(periods.of(times, row), _ -> IntStream.builder())
                    .add(row);
        }
        return rows.values().stream()
                .map(each -> pick(numbered, each.build().toArray()))
                .toList();
    }

    private static NewRows withRowIds(NewRows added, long firstRowId) {
        Batch rows = added.rows();
        LongVector rowIds = new LongVector(rows.rowCount());
        Arrays.setAll(rowIds.values(), row -> firstRowId + row);
        return new NewRows(
                Plans.concat(added.columns(), List.of(ColumnDefinition.ROWID)),
                new Batch(Plans.concat(rows.vectors(), List.<Vector>of(rowIds)), rows.rowCount()),
                added.plainBytes());
    }

    private static NewRows pick(NewRows all, int[] rows) {
        List<Vector> vectors = new ArrayList<>();
        long plainBytes = 0;
        for (int i = 0; i < all.columns().size(); i++) {
            Vector picked = all.rows().vector(i).newLike(rows.length);
            picked.pick(all.rows().vector(i), rows, rows.length);
            vectors.add(picked);
            plainBytes += ColumnBuffer.fixedBytes(all.columns().get(i).type()) * rows.length
                    + (picked instanceof TextVector text ? RowBuffer.textBytes(text, 0, rows.length) : 0);
        }
        return new NewRows(all.columns(), new Batch(vectors, rows.length), plainBytes);
    }
}
