package dev.locust.operator.sort;

import dev.locust.batch.Batch;
import dev.locust.batch.BatchBuilder;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.KeyColumn;
import dev.locust.operator.hash.KeyTable;
import dev.locust.plan.Plans;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.List;

/** Numbers the rows of equal keys in the order in which they come. */
public final class RowNumbers {
    private final List<Type> types;
    private final int width;
    private final long limit;
    private final MemoryAccount memory;
    private final KeyTable groups;
    private final Selection rows = new Selection();
    private final int[] ids = new int[Batch.SIZE];
    private long[] counts = new long[0];

    /** A batch has columns of these types, and then the keys. */
    public RowNumbers(List<Type> types, List<KeyColumn> keys, long limit, MemoryAccount memory) {
        this.types = types;
        this.width = types.size();
        this.limit = limit;
        this.memory = memory;
        this.groups = new KeyTable(keys, memory);
    }

    /** The rows, of at most a batch, whose number is within the limit, with the number in place of the keys. */
    public Batch number(Batch batch) {
        rows.selectAll(batch.rowCount());
        groups.findOrAdd(batch.vectors().subList(width, batch.vectors().size()).toArray(Vector[]::new), rows, ids);
        if (groups.size() > counts.length) {
            counts = memory.grow(counts, 2 * groups.size());
        }
        LongVector numbers = new LongVector(batch.rowCount());
        int kept = 0;
        for (int row = 0; row < batch.rowCount(); row++) {
            numbers.values()[kept] = ++counts[ids[row]];
            ids[kept] = row;
            kept += numbers.values()[kept] <= limit ? 1 : 0;
        }
        BatchBuilder copies = new BatchBuilder(types, kept);
        copies.gather(batch.vectors(), ids, kept);
        LongVector fitted = new LongVector(kept);
        fitted.copy(numbers, 0, kept, 0);
        return new Batch(Plans.concat(copies.build().vectors(), List.of(fitted)), kept);
    }
}
