package dev.locust.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.server.ServerOptions;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TypeInfo;

/** What pgjdbc learns from its queries on the catalog. */
class MetadataTest {
    private static final PostgresServer SERVER = new PostgresServer(ServerOptions.builder());

    private static Connection connection;
    private static DatabaseMetaData metadata;

    @BeforeAll
    static void connect() throws SQLException {
        connection = SERVER.connect("");
        metadata = connection.getMetaData();
        try (Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE t (n BIGINT, price DECIMAL(9, 2), seen TIMESTAMP(9), span INTERVAL)");
            statement.execute("CREATE VIEW v AS SELECT n FROM t");
            statement.execute("CREATE MATERIALIZED VIEW m AS SELECT count(*) FROM t");
        }
    }

    @AfterAll
    static void stop() throws SQLException {
        connection.close();
        SERVER.close();
    }

    @Test
    void listsDatabasesSchemasAndRelations() throws SQLException {
        assertThat(read(metadata.getCatalogs(), "TABLE_CAT")).containsExactly("locust");
        assertThat(read(metadata.getSchemas(), "TABLE_SCHEM"))
                .containsExactly("information_schema", "pg_catalog", "public");
        assertThat(read(metadata.getTables("locust", "public", "%", null), "TABLE_NAME", "TABLE_TYPE"))
                .containsExactly("m MATERIALIZED VIEW", "t TABLE", "v VIEW");
    }

    @Test
    void columnsHaveTheirDigits() throws SQLException {
        assertThat(read(metadata.getColumns(null, null, "t", "%"), "COLUMN_NAME", "TYPE_NAME", "DECIMAL_DIGITS"))
                .containsExactly("n int8 0", "price numeric 2", "seen timestamp 9", "span interval 6");
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT price, span FROM public.t")) {
            ResultSetMetaData columns = rows.getMetaData();
            assertThat(columns.getColumnType(1)).isEqualTo(Types.NUMERIC);
            assertThat(columns.getColumnTypeName(2)).isEqualTo("interval");
        }
    }

    @Test
    void thereAreNoKeys() throws SQLException {
        assertThat(read(metadata.getPrimaryKeys(null, "public", "t"), "COLUMN_NAME"))
                .isEmpty();
        assertThat(read(metadata.getImportedKeys(null, "public", "t"), "FK_NAME"))
                .isEmpty();
    }

    @Test
    void typesAndKeywordsAreLookedUp() throws SQLException {
        TypeInfo types = connection.unwrap(BaseConnection.class).getTypeInfo();
        assertThat(types.getPGType("pg_catalog.interval")).isEqualTo(1186);
        assertThat(types.getPGType("nope")).isZero();
        assertThat(read(metadata.getTypeInfo(), "TYPE_NAME")).contains("int8", "numeric", "interval");
        assertThat(metadata.getSQLKeywords()).contains("asof").doesNotContain("select");
    }

    private static List<String> read(ResultSet rows, String... columns) throws SQLException {
        try (rows) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                StringJoiner line = new StringJoiner(" ");
                for (String column : columns) {
                    line.add(rows.getString(column));
                }
                lines.add(line.toString());
            }
            return lines;
        }
    }
}
