package dev.locust.bench.workload;

import dev.locust.bench.data.Schema;
import dev.locust.bench.data.TpchRows;
import dev.locust.bench.harness.Query;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The 22 queries of TPC-H with their validation parameters, read from the generator's jar. */
public final class TpchQueries {
    private static final List<String> TITLES = List.of(
            "Pricing summary",
            "Minimum cost supplier",
            "Shipping priority",
            "Order priority",
            "Local supplier volume",
            "Revenue change",
            "Volume shipping",
            "National market share",
            "Product type profit",
            "Returned items",
            "Important stock",
            "Shipping modes",
            "Customer distribution",
            "Promotion effect",
            "Top supplier",
            "Parts and suppliers",
            "Small-quantity revenue",
            "Large-volume customers",
            "Discounted revenue",
            "Potential part promotion",
            "Suppliers who kept orders waiting",
            "Global sales opportunity");
    private static final int IMPORTANT_STOCK = 11;
    private static final int TOP_SUPPLIER = 15;
    private static final String STOCK_FRACTION = "0.0001";

    private TpchQueries() {}

    public static List<Query> at(double scale) {
        return IntStream.rangeClosed(1, TITLES.size())
                .mapToObj(number -> Query.standard(String.valueOf(number), sqlOf(number, scale))
                        .titled(TITLES.get(number - 1)))
                .toList();
    }

    /** The tables, and the view that query 15 reads. */
    public static Schema schemaAt(double scale) {
        String view = statementsOf(TOP_SUPPLIER).getFirst().replaceFirst("^CREATE OR REPLACE VIEW ", "");
        return new Schema(TpchRows.allAt(scale), List.of(view));
    }

    private static String sqlOf(int number, double scale) {
        String sql = statementsOf(number).getLast();
        if (number != IMPORTANT_STOCK) {
            return sql;
        }
        BigDecimal fraction =
                new BigDecimal(STOCK_FRACTION).divide(BigDecimal.valueOf(scale), 10, RoundingMode.HALF_UP);
        return sql.replace(STOCK_FRACTION, fraction.stripTrailingZeros().toPlainString());
    }

    /** Each on one line, with three spellings of Presto's put back to the standard's. */
    private static List<String> statementsOf(int number) {
        String text = read("queries/q" + number + ".sql")
                .replaceAll("--.*", "")
                .replaceAll("\\s+", " ")
                .replaceAll("decimal '([\\d.]+)'", "$1")
                .replaceAll("date\\(('[\\d-]+')\\)", "DATE $1")
                .replaceAll("substr\\((\\w+), (\\d+), (\\d+)\\)", "substring($1 FROM $2 FOR $3)");
        return Stream.of(text.split(";", -1))
                .map(String::strip)
                .filter(statement -> !statement.isEmpty())
                .toList();
    }

    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(TpchTable.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
