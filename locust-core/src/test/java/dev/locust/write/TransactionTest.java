package dev.locust.write;

import static dev.locust.write.CatalogFixture.FIELDS;
import static dev.locust.write.CatalogFixture.rows;
import static dev.locust.write.CatalogFixture.valuesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TransactionTest {
    private final CatalogFixture database = new CatalogFixture(100_000);
    private final Catalog catalog = database.catalog;

    @AfterEach
    void closingGivesAllMemoryBack() {
        database.close();
        assertThat(database.budget.usedBytes()).isZero();
    }

    private static void assertFails(ErrorCode code, String message, Runnable action) {
        assertThatThrownBy(action::run)
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        LocustException.class, e -> assertThat(e.code()).isEqualTo(code));
    }

    @Test
    void othersSeeChangesOnlyAfterTheCommit() {
        try (Snapshot before = catalog.snapshot();
                Transaction transaction = catalog.begin()) {
            transaction.createTable("Another", FIELDS);
            database.write(transaction, rows(7, 2));
            assertThat(valuesIn(transaction.snapshot(), "id")).containsExactly(7L, 8L);
            assertThat(database.values("id")).isEmpty();
            transaction.commit();
            assertThat(database.values("id")).containsExactly(7L, 8L);
            assertThat(valuesIn(before, "id")).isEmpty();
            assertThat(before.table("another")).isNull();
        }
        try (Snapshot after = catalog.snapshot()) {
            assertThat(after.tables()).extracting(Table::name).containsExactly("Another", "t");
            assertThat(after.table("ANOTHER")).isNotNull();
        }
    }

    @Test
    void closingWithoutCommitDiscardsEverything() {
        try (Transaction transaction = catalog.begin()) {
            database.write(transaction, rows(0, 10));
            transaction.writer("t", database.context()).append(rows(0, 150_000));
            transaction.dropTable("t");
        }
        assertThat(database.values("id")).isEmpty();
        assertThat(database.budget.usedBytes()).isZero();
    }

    @Test
    void memoryGoesWithTheLastSnapshot() {
        Random random = new Random(1);
        database.insert(rows(0, 50_000, _ -> Long.toString(random.nextLong())));
        Snapshot first = catalog.snapshot();
        Snapshot second = first.retain();
        Table table = first.table("t");
        database.drop();
        first.close();
        first.close();
        assertThat(valuesIn(second, "name")).hasSize(50_000);
        assertThat(database.budget.usedBytes()).isBetween(table.sizeBytes(), table.sizeBytes() + 2000);

        second.close();
        assertThat(database.budget.usedBytes()).isZero();
        assertThatThrownBy(() -> valuesIn(second, "name")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void insertsDoNotConflictAndAreNumberedInCommitOrder() {
        try (Transaction first = catalog.begin();
                Transaction second = catalog.begin()) {
            database.write(first, rows(10, 1));
            database.write(second, rows(20, 2));
            second.commit();
            first.commit();
        }
        assertThat(database.values("id")).containsExactly(20L, 21L, 10L);
        assertThat(database.values("rowid")).containsExactly(0L, 1L, 2L);
    }

    @Test
    void readersSeeWholeCommitsWhileManyThreadsWrite() {
        List<CompletableFuture<Void>> writers = IntStream.range(0, 4)
                .mapToObj(thread -> CompletableFuture.runAsync(
                        () -> IntStream.range(0, 100).forEach(i -> database.insert(rows(300 * thread + 3 * i, 3))),
                        task -> new Thread(task).start()))
                .toList();
        while (!writers.stream().allMatch(CompletableFuture::isDone)) {
            assertThat(database.values("id").size() % 3).isZero();
        }
        writers.forEach(CompletableFuture::join);
        assertThat(database.values("id").stream().sorted().toList())
                .isEqualTo(LongStream.range(0, 1200).boxed().toList());
    }

    @Test
    void anInsertFailsWholeIfItsTableWasDropped() {
        try (Transaction transaction = catalog.begin()) {
            transaction.createTable("u", FIELDS);
            database.write(transaction, rows(0, 3));
            database.drop();
            assertFails(ErrorCode.SERIALIZATION_FAILURE, "\"t\" was dropped while", transaction::commit);
        }
        try (Snapshot snapshot = catalog.snapshot()) {
            assertThat(snapshot.tables()).isEmpty();
        }
    }

    @Test
    void aNewTableOfTheSameNameIsNotTheSameTable() {
        try (Transaction inserting = catalog.begin();
                Transaction dropping = catalog.begin();
                Transaction replacing = catalog.begin()) {
            database.write(inserting, rows(0, 3));
            dropping.dropTable("t");
            replacing.dropTable("T");
            replacing.createTable("t", FIELDS);
            replacing.commit();
            assertFails(ErrorCode.SERIALIZATION_FAILURE, "created anew", inserting::commit);
            assertFails(ErrorCode.SERIALIZATION_FAILURE, "created anew", dropping::commit);
        }
        assertThat(database.values("id")).isEmpty();
    }

    @Test
    void namesMustBeNewAndKnown() {
        try (Transaction first = catalog.begin();
                Transaction second = catalog.begin()) {
            assertFails(ErrorCode.DUPLICATE_TABLE, "\"t\" already exists", () -> first.createTable("T", FIELDS));
            assertFails(ErrorCode.UNDEFINED_TABLE, "\"u\" does not exist", () -> first.dropTable("u"));
            List<Field> twice = List.of(new Field("a", Type.DATE), new Field("A", Type.TEXT));
            assertFails(ErrorCode.DUPLICATE_COLUMN, "\"A\" appears twice", () -> first.createTable("u", twice));
            first.createTable("u", FIELDS);
            second.createTable("u", FIELDS);
            first.commit();
            assertFails(ErrorCode.DUPLICATE_TABLE, "\"u\" already exists", second::commit);
        }
    }

    @Test
    void aTableHasAtMostTenThousandColumns() {
        List<Field> fields = IntStream.range(0, 10_001)
                .mapToObj(i -> new Field("c" + i, Type.DATE))
                .toList();
        try (Transaction transaction = catalog.begin()) {
            assertFails(ErrorCode.TOO_MANY_COLUMNS, "10,001 columns", () -> transaction.createTable("u", fields));
            assertThat(transaction.createTable("u", fields.subList(1, 10_001)).columns())
                    .hasSize(10_000);
        }
    }

    @Test
    void nothingWorksAfterTheEnd() {
        try (Transaction committed = catalog.begin();
                Transaction late = catalog.begin()) {
            committed.commit();
            assertFails(ErrorCode.INVALID_STATE, "has ended", committed::commit);
            database.write(late, rows(0, 3));
            catalog.close();
            assertFails(ErrorCode.INVALID_STATE, "closed", late::commit);
        }
    }

    @Test
    void aPartitionServesRowidAndColumnsThatItLacks() {
        database.insert(rows(0, 10));
        database.insert(rows(0, 2));
        catalog.compact();
        try (Snapshot snapshot = catalog.snapshot()) {
            Partition last = snapshot.table("t").partitions().getLast();
            assertThat(last.column(ColumnDefinition.ROWID).range()).isEqualTo(new Range(10, 11, false));
            assertThat(last.column(new ColumnDefinition(9, "added", Type.TEXT)).nullCount())
                    .isEqualTo(2);
        }
    }
}
