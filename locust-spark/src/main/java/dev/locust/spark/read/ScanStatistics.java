package dev.locust.spark.read;

import dev.locust.spark.common.SparkNames;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Table;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.colstats.ColumnStatistics;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What the manifest tells of a scan's result. The rows are an upper bound, so that Spark never broadcasts too much. */
record ScanStatistics(OptionalLong sizeInBytes, OptionalLong numRows, Map<NamedReference, ColumnStatistics> columnStats)
        implements Statistics {
    /** Spark's own estimates count this on top of a row's values. */
    private static final int ROW_BYTES = 8;

    private record OfColumn(Optional<Object> min, Optional<Object> max, OptionalLong nullCount)
            implements ColumnStatistics {}

    static ScanStatistics ofPartials(StructType schema, long rowCount) {
        return new ScanStatistics(
                OptionalLong.of(rowCount * (ROW_BYTES + schema.defaultSize())), OptionalLong.of(rowCount), Map.of());
    }

    static ScanStatistics ofColumns(StructType schema, long rowCount, Table table, List<Partition> partitions) {
        long storedRows =
                Math.max(1, partitions.stream().mapToLong(Partition::rowCount).sum());
        long rowBytes = ROW_BYTES;
        Map<NamedReference, ColumnStatistics> columns = new HashMap<>();
        for (StructField field : schema.fields()) {
            ColumnDefinition column = Objects.requireNonNull(table.schema().column(field.name()));
            rowBytes += Math.max(
                    field.dataType().defaultSize(),
                    partitions.stream()
                                    .mapToLong(partition -> partition.sizeBytes(column))
                                    .sum()
                            / storedRows);
            Range range = partitions.stream()
                    .map(partition -> partition.range(column))
                    .reduce(Range.NONE, Range::union);
            boolean isKnown = !range.isEmpty() && range.isBounded();
            columns.put(
                    Expressions.column(SparkNames.quote(field.name())),
                    new OfColumn(
                            isKnown ? value(range.min(), column.type()) : Optional.empty(),
                            isKnown ? value(range.max(), column.type()) : Optional.empty(),
                            range.nullable() ? OptionalLong.empty() : OptionalLong.of(0)));
        }
        return new ScanStatistics(OptionalLong.of(rowCount * rowBytes), OptionalLong.of(rowCount), columns);
    }

    /** In Spark's internal form. */
    private static Optional<Object> value(long key, Type type) {
        return switch (type.kind()) {
            case BIGINT, TIMESTAMP_NANOS -> Optional.of(key);
            case DATE -> Optional.of((int) key);
            case DECIMAL -> Optional.of(Decimal.apply(BigDecimal.valueOf(key, type.scale())));
            case DOUBLE ->
                Optional.<Object>of(OrderKeys.toDouble(key)).filter(_ -> Double.isFinite(OrderKeys.toDouble(key)));
            default -> Optional.empty();
        };
    }
}
