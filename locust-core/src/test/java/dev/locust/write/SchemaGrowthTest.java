package dev.locust.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.batch.SparseBatch;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Schema;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaGrowthTest {
    private final CatalogFixture fixture = new CatalogFixture(5000);

    @AfterEach
    void allMemoryComesBack() {
        fixture.close();
        assertThat(fixture.budget.usedBytes()).isZero();
    }

    /** An open transaction that has added or widened the column, and written the values to it. */
    private Transaction loading(String name, Type type, Object... values) {
        Transaction transaction = fixture.catalog.begin();
        Table table = transaction.snapshot().table("t");
        ColumnDefinition old = table.schema().column(name);
        Schema schema = old == null
                ? table.schema().withInferredColumns(List.of(new Field(name, type)))
                : table.schema().withColumnWidened(old, type);
        if (!schema.equals(table.schema())) {
            transaction.alterTable(table, schema);
        }
        Vector vector = Vector.of(type, values.length);
        for (int row = 0; row < values.length; row++) {
            vector.set(row, values[row]);
        }
        int place = schema.columns().indexOf(schema.column(name));
        transaction
                .writer("t", fixture.context())
                .append(new SparseBatch(
                        List.of(new SparseBatch.Values(place, vector, null, values.length)), values.length));
        return transaction;
    }

    private static void assertConflicts(Transaction transaction) {
        assertThatThrownBy(transaction::commit)
                .isInstanceOfSatisfying(
                        LocustException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.SERIALIZATION_FAILURE));
    }

    @Test
    void valuesAreSpelledFromTheirStoredTypeEvenAfterCompaction() {
        loading("v", Type.DATE, 0L).commit();
        loading("v", Type.DATE, 1L).commit();
        try (Snapshot before = fixture.catalog.snapshot()) {
            loading("v", Type.TIMESTAMP, 1_000_000L).commit();
            fixture.catalog.compact();
            assertThat(fixture.values("v")).containsExactly(0L, 86_400_000_000L, 1_000_000L);
            loading("v", Type.TEXT, "soon").commit();
            fixture.catalog.compact();
            assertThat(fixture.values("v")).containsExactly("1970-01-01", "1970-01-02", "1970-01-01 00:00:01", "soon");
            assertThat(fixture.partitionSizes()).containsExactly(4);
            assertThat(CatalogFixture.valuesIn(before, "v")).containsExactly(0L, 1L);
        }
    }

    @Test
    void aColumnWithoutValuesTakesAnyType() {
        loading("v", Type.TEXT, null, null).commit();
        loading("v", Type.TEXT, (Object) null).commit();
        loading("v", Type.BIGINT, 5L).commit();
        assertThat(fixture.values("v")).containsExactly(null, null, null, 5L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void concurrentLoadsAddTheirOwnColumns(boolean intoWriteBuffer) {
        if (intoWriteBuffer) {
            fixture.insert(CatalogFixture.rows(0, 1));
        }
        List<Transaction> loads =
                List.of(loading("a", Type.BIGINT, 1L), loading("b", Type.TEXT, "x"), loading("B", Type.TEXT, "y"));
        loads.forEach(Transaction::commit);
        assertThat(fixture.values("a")).endsWith(1L, null, null);
        assertThat(fixture.values("b")).endsWith(null, "x", "y");
    }

    @Test
    void concurrentLoadsOfOneColumnMeetInTheWiderType() {
        List.of(loading("v", Type.BIGINT, 1L), loading("v", Type.DOUBLE, 2.5), loading("v", Type.BIGINT, 3L))
                .forEach(Transaction::commit);
        assertThat(fixture.values("v")).containsExactly(1.0, 2.5, 3.0);
    }

    @Test
    void aWideningAndAValueThatItWouldRoundExcludeEachOther() {
        loading("v", Type.BIGINT, 1L).commit();
        Transaction widening = loading("v", Type.DOUBLE, 0.5);
        loading("v", Type.BIGINT, Long.MAX_VALUE).commit();
        assertConflicts(widening);
        assertThat(fixture.values("v")).containsExactly(1L, Long.MAX_VALUE);

        loading("w", Type.BIGINT, 1L).commit();
        Transaction insert = loading("w", Type.BIGINT, Long.MAX_VALUE);
        loading("w", Type.DOUBLE, 0.5).commit();
        assertConflicts(insert);
        assertThat(fixture.values("w")).endsWith(1.0, 0.5);
    }

    @Test
    void aLoadDoesNotRespellAColumnThatItNeverSaw() {
        Transaction text = loading("v", Type.TEXT, "x");
        loading("v", Type.DOUBLE, 1.5).commit();
        assertConflicts(text);
        assertThat(fixture.values("v")).containsExactly(1.5);
    }
}
