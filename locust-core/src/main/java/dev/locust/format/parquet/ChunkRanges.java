package dev.locust.format.parquet;

import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.format.Bytes;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Arrays;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Statistics;

/** Turns a column chunk's statistics into a range of the table's order keys, as far as they can be trusted. */
final class ChunkRanges {
    private ChunkRanges() {}

    static Range of(FileMetaData footer, SourceColumn column, ColumnMetaData chunk, Scratch scratch) {
        Statistics statistics = chunk.statistics;
        Leaves.Leaf leaf = column.leaf();
        if (statistics == null) {
            return Range.ANY.withNullable(leaf.presentLevel() > 0);
        }
        // Writers disagree on whether a NULL struct counts as a NULL of its fields.
        boolean countsNulls = statistics.isSetNull_count() && chunk.path_in_schema.size() == 1;
        boolean nullable = leaf.presentLevel() > 0 && !(countsNulls && statistics.null_count == 0);
        if (nullable && countsNulls && statistics.null_count == chunk.num_values) {
            return Range.ONLY_NULL;
        }
        boolean isInDefinedOrder = footer.isSetColumn_orders()
                && leaf.chunk() < footer.column_orders.size()
                && footer.column_orders.get(leaf.chunk()).isSetTYPE_ORDER();
        Meaning.Order order = column.meaning().order();
        Range range = Range.ANY;
        if (statistics.isSetMin_value() && statistics.isSetMax_value()) {
            if (order == Meaning.Order.SIGNED || (order == Meaning.Order.DEFINED && isInDefinedOrder)) {
                range = between(statistics.getMin_value(), statistics.getMax_value(), column, statistics, scratch);
            }
        } else if (statistics.isSetMin() && statistics.isSetMax() && order == Meaning.Order.SIGNED) {
            range = between(statistics.getMin(), statistics.getMax(), column, statistics, scratch);
        }
        return (range.isEmpty() ? Range.ANY : range).withNullable(nullable);
    }

    private static Range between(byte[] min, byte[] max, SourceColumn column, Statistics statistics, Scratch scratch) {
        Type meant = column.meaning().type();
        if (meant.equals(Type.TEXT) || column.type().equals(Type.TEXT)) {
            // A bound that was cut short, even inside a character, is still a bound.
            return column.conversion() == null
                    ? new Range(OrderKeys.ofText(min, 0, min.length), OrderKeys.ofText(max, 0, max.length), true)
                    : Range.ANY;
        }
        int width = PageValues.width(column.leaf().element());
        boolean isCutShort = (statistics.isSetIs_min_value_exact() && !statistics.is_min_value_exact)
                || (statistics.isSetIs_max_value_exact() && !statistics.is_max_value_exact);
        if (width < 0 ? isCutShort : min.length != Math.max(width, 1) || max.length != min.length) {
            return Range.ANY;
        }
        Range range;
        try {
            range = new Range(key(min, column, scratch), key(max, column, scratch), true);
        } catch (Step.BadValue _) {
            return Range.ANY;
        }
        if (!meant.equals(Type.DOUBLE)) {
            return range;
        }
        // NaN sorts last here, but the bounds leave it out, and mean nothing where it got into them.
        long nan = OrderKeys.ofDouble(Double.NaN);
        if (column.conversion() != null || range.min() == nan || range.max() == nan) {
            return Range.ANY;
        }
        return statistics.isSetNan_count() && statistics.nan_count == 0 ? range : new Range(range.min(), nan, true);
    }

    private static long key(byte[] bound, SourceColumn column, Scratch scratch) {
        byte[] padded = Arrays.copyOf(bound, bound.length + Bytes.PADDING);
        Vector raw;
        if (PageValues.width(column.leaf().element()) < 0) {
            TextVector stretch = scratch.stretches(1);
            stretch.borrow(padded);
            stretch.point(0, 0, bound.length);
            raw = stretch;
        } else {
            raw = PageValues.plain(column.leaf().element(), new PageBytes(padded, 0, bound.length))
                    .read(1, scratch);
        }
        Vector value = Vector.of(column.type(), 1);
        column.decode(raw, 1, value, 0, scratch);
        return value.orderKey(0);
    }
}
