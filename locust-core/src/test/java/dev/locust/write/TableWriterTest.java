package dev.locust.write;

import static dev.locust.write.CatalogFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.batch.Batch;
import dev.locust.batch.LongVector;
import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TableWriterTest {
    private static void assertHoldsRows(CatalogFixture database, int count) {
        List<Long> ids = LongStream.range(0, count).boxed().toList();
        assertThat(database.values("id")).isEqualTo(ids);
        assertThat(database.values("rowid")).isEqualTo(ids);
        assertThat(database.values("name"))
                .isEqualTo(IntStream.range(0, count)
                        .mapToObj(CatalogFixture::nameOf)
                        .toList());
    }

    @Test
    void cutsBatchesOfAnySizeIntoPartitions() {
        try (CatalogFixture database = new CatalogFixture(5000);
                Transaction transaction = database.catalog.begin()) {
            TableWriter writer = transaction.writer("t", database.context());
            int written = 0;
            for (int count : new int[] {1, 0, 4999, 12_345, 7}) {
                writer.append(rows(written, count));
                written += count;
            }
            assertThat(writer.finish()).isEqualTo(written);
            transaction.commit();
            assertThat(database.partitionSizes()).containsExactly(5000, 5000, 5000, 2352);
            assertHoldsRows(database, written);
        }
    }

    @Test
    void commitFinishesAnOpenWriter() {
        try (CatalogFixture database = new CatalogFixture(1);
                Transaction transaction = database.catalog.begin()) {
            transaction.writer("t", database.context()).append(rows(0, 3));
            transaction.commit();
            assertThat(database.partitionSizes()).containsExactly(1, 1, 1);
        }
    }

    @Test
    void longTextEndsAPartitionEarly() {
        try (CatalogFixture database = new CatalogFixture(5000, 8 << 20)) {
            database.insert(rows(0, 8, id -> id + "x".repeat(id == 6 ? 1_500_000 : 300_000)));
            assertThat(database.partitionSizes()).containsExactly(3, 3, 1, 1);
            assertThat(database.values("name").get(7)).isEqualTo("7" + "x".repeat(300_000));
        }
    }

    @Test
    void aWideTableIsBufferedInProportionToItsRows() {
        List<Field> fields = IntStream.range(0, 10_000)
                .mapToObj(i -> new Field("c" + i, Type.BIGINT))
                .toList();
        try (CatalogFixture database = new CatalogFixture(1 << 20);
                Transaction transaction = database.catalog.begin()) {
            transaction.createTable("wide", fields);
            TableWriter writer = transaction.writer("wide", database.context());
            writer.append(new Batch(Collections.<Vector>nCopies(10_000, new LongVector(3)), 3));
            assertThat(database.budget.usedBytes()).isEqualTo(10_000 * 4 * 8);
            assertThat(writer.finish()).isEqualTo(3);
        }
    }

    @Test
    void smallInsertsLeaveFewPartitions() {
        try (CatalogFixture database = new CatalogFixture(512)) {
            for (int id = 0; id < 1500; id++) {
                database.insert(rows(id, 1));
            }
            assertHoldsRows(database, 1500);
            database.catalog.compact();
            assertThat(database.partitionSizes()).containsExactly(1, 512, 512, 475);
            assertHoldsRows(database, 1500);
            database.drop();
            assertThat(database.budget.usedBytes()).isZero();
        }
    }

    @Test
    void shrinkingInsertsAreMergedToo() {
        try (CatalogFixture database = new CatalogFixture(1 << 20)) {
            int written = 0;
            for (int count = 100; count > 0; written += count--) {
                database.insert(rows(written, count));
            }
            database.catalog.compact();
            assertThat(database.partitionSizes()).hasSizeLessThan(3);
            assertHoldsRows(database, written);
        }
    }

    @Test
    void runningOutOfMemoryAtAnyPointLeavesNothingBehind() {
        Batch rows = rows(0, 20_000);
        int failures = 0;
        for (long free = 0; free < 800_000; free += 20_000) {
            try (CatalogFixture database = new CatalogFixture(4096, 1 << 30);
                    MemoryAccount others = database.budget.openStored()) {
                others.charge(database.budget.roomBytes() - free);
                try {
                    database.insert(rows);
                    assertThat(database.partitionSizes()).hasSize(5);
                } catch (LocustException e) {
                    failures++;
                    assertThat(e.code()).isEqualTo(ErrorCode.OUT_OF_MEMORY);
                    assertThat(database.partitionSizes()).isEmpty();
                    assertThat(database.budget.usedBytes()).isEqualTo(others.bytes());
                }
            }
        }
        assertThat(failures).isBetween(5, 39);
    }

    @Test
    void aCancelledWriteHoldsNothingAndCannotCommit() {
        try (CatalogFixture database = new CatalogFixture(4096);
                Transaction transaction = database.catalog.begin()) {
            StatementContext context = database.context();
            TableWriter writer = transaction.writer("t", context);
            writer.append(rows(0, 10_000));
            context.cancellation().cancel();
            assertThatThrownBy(() -> writer.append(rows(0, 1))).hasMessage("statement cancelled");
            assertThat(database.budget.usedBytes()).isZero();
            assertThatThrownBy(transaction::commit).hasMessageContaining("failed");
            assertThat(database.partitionSizes()).isEmpty();
        }
    }
}
