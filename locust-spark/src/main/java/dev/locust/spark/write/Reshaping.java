package dev.locust.spark.write;

import dev.locust.spark.common.SparkNames;
import dev.locust.spark.common.SparkTypes;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Schema;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.VariantType;

/** Gives a DataFrame columns that Locust can store, and that fit the table that it is added to. */
public final class Reshaping {
    private Reshaping() {}

    /** A struct becomes a column for each field, such as {@code address.city}. Lists and maps become JSON, and bytes hexadecimal. */
    public static Dataset<Row> flatten(Dataset<Row> rows) {
        List<Column> columns = new ArrayList<>();
        for (StructField field : rows.schema().fields()) {
            flatten(named(field), field.name(), field.dataType(), columns);
        }
        return rows.select(columns.toArray(Column[]::new));
    }

    private static void flatten(Column value, String name, DataType type, List<Column> columns) {
        switch (type) {
            case StructType struct -> {
                for (StructField field : struct.fields()) {
                    flatten(value.getField(field.name()), name + "." + field.name(), field.dataType(), columns);
                }
            }
            case ArrayType _, MapType _, VariantType _ ->
                columns.add(functions.to_json(value).as(name));
            case BinaryType _ -> columns.add(functions.hex(value).as(name));
            default -> columns.add(value.as(name));
        }
    }

    /** Casts the numbers whose column is of a wider kind. Any other mismatch is left for the write to refuse. */
    public static Dataset<Row> widen(Dataset<Row> rows, Schema table, SparkTypes types) {
        List<Column> columns = new ArrayList<>();
        for (StructField field : rows.schema().fields()) {
            ColumnDefinition column = table.column(field.name());
            boolean widens = column != null
                    && column.type().isNumber()
                    && field.dataType() instanceof NumericType
                    && Cast.canUpCast(field.dataType(), types.of(column.type()));
            columns.add(
                    column != null && widens
                            ? named(field).cast(types.of(column.type())).as(field.name())
                            : named(field));
        }
        return rows.select(columns.toArray(Column[]::new));
    }

    private static Column named(StructField field) {
        return functions.col(SparkNames.quote(field.name()));
    }
}
