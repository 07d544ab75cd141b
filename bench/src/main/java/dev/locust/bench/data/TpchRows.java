package dev.locust.bench.data;

import dev.locust.bench.data.DataColumn.Kind;
import io.trino.tpch.Distributions;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.util.List;

/** A table of TPC-H, from Trino's port of its generator. */
public record TpchRows<E extends TpchEntity>(TpchTable<E> source, double scale) implements GeneratedTable {
    private static final double ORDER_KEYS_PER_SCALE = 6_000_000;
    private static final int CENTS = 100;

    public static List<GeneratedTable> allAt(double scale) {
        return TpchTable.getTables().stream()
                .<GeneratedTable>map(table -> new TpchRows<>(table, scale))
                .toList();
    }

    @Override
    public String fileStem() {
        return "tpch-" + scale + "-" + table();
    }

    @Override
    public String table() {
        return source.getTableName();
    }

    @Override
    public List<DataColumn> columns() {
        return source.getColumns().stream().map(this::describe).toList();
    }

    /** The standard fixes the rows, so only their types can change. */
    @Override
    public String fingerprint() {
        return Fingerprint.ofColumns(this);
    }

    private DataColumn describe(TpchColumn<E> column) {
        String name = column.getColumnName();
        return switch (column.getType().getBase()) {
            case IDENTIFIER ->
                DataColumn.of(name, scale * ORDER_KEYS_PER_SCALE < Integer.MAX_VALUE ? Kind.INTEGER : Kind.BIGINT);
            case INTEGER -> DataColumn.of(name, Kind.SMALLINT);
            case DOUBLE -> DataColumn.of(name, Kind.MONEY);
            case DATE -> DataColumn.of(name, Kind.DATE);
            case VARCHAR -> {
                List<String> values = fewValuesOf(name);
                yield values.isEmpty() ? DataColumn.of(name, Kind.TEXT) : DataColumn.ofEnum(name, values);
            }
        };
    }

    /** Empty for a column that is better left as text. */
    private static List<String> fewValuesOf(String column) {
        Distributions lists = Distributions.getDefaultDistributions();
        return switch (column) {
            case "l_returnflag" -> List.of("A", "N", "R");
            case "l_linestatus" -> List.of("F", "O");
            case "o_orderstatus" -> List.of("F", "O", "P");
            case "l_shipinstruct" -> lists.getShipInstructions().getValues();
            case "l_shipmode" -> lists.getShipModes().getValues();
            case "o_orderpriority" -> lists.getOrderPriorities().getValues();
            case "c_mktsegment" -> lists.getMarketSegments().getValues();
            case "p_container" -> lists.getPartContainers().getValues();
            default -> List.of();
        };
    }

    @Override
    public void writeTo(RowSink sink) {
        List<TpchColumn<E>> columns = source.getColumns();
        for (E row : source.createGenerator(scale, 1, 1)) {
            for (TpchColumn<E> column : columns) {
                switch (column.getType().getBase()) {
                    case IDENTIFIER -> sink.add(column.getIdentifier(row));
                    case INTEGER -> sink.add((long) column.getInteger(row));
                    case DOUBLE -> sink.add(Math.round(column.getDouble(row) * CENTS));
                    case DATE -> sink.add((long) column.getDate(row));
                    case VARCHAR -> sink.add(column.getString(row));
                }
            }
            sink.endRow();
        }
    }
}
