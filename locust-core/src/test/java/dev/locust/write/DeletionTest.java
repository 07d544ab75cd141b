package dev.locust.write;

import static dev.locust.write.CatalogFixture.rows;
import static dev.locust.write.CatalogFixture.valuesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.error.LocustException;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.table.Addresses;
import dev.locust.table.Organization;
import dev.locust.table.Partition;
import dev.locust.table.Schema;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Deletes, schema changes and write buffers as they meet other transactions and compaction. */
class DeletionTest {
    private final CatalogFixture database = new CatalogFixture(100_000, 1 << 30);
    private final Catalog catalog = database.catalog;

    @AfterEach
    void closingGivesAllMemoryBack() {
        database.close();
        assertThat(database.budget.usedBytes()).isZero();
    }

    private static Table tableOf(Transaction transaction) {
        return transaction.snapshot().table("t");
    }

    private void delete(Transaction transaction, long... addresses) {
        Addresses rows = new Addresses();
        rows.add(addresses, addresses.length);
        transaction.delete(tableOf(transaction), rows, database.context());
    }

    private void delete(long... addresses) {
        try (Transaction transaction = catalog.begin()) {
            delete(transaction, addresses);
            transaction.commit();
        }
    }

    private static void assertConflicts(Transaction transaction) {
        assertThatThrownBy(transaction::commit)
                .isInstanceOfSatisfying(
                        LocustException.class,
                        e -> assertThat(e.code().sqlState()).isEqualTo("40001"));
    }

    @Test
    void theSecondToDeleteARowFailsWhole() {
        database.insert(rows(0, 5));
        try (Transaction first = catalog.begin();
                Transaction second = catalog.begin();
                Transaction elsewhere = catalog.begin()) {
            delete(first, 1, 2);
            delete(second, 2, 3);
            database.write(second, rows(9, 1));
            delete(elsewhere, 4);
            first.commit();
            catalog.compact();
            assertConflicts(second);
            elsewhere.commit();
        }
        assertThat(database.values("id")).containsExactly(0L, 3L);
    }

    @Test
    void deletingEveryRowSparesThoseInsertedMeanwhile() {
        database.insert(rows(0, 3));
        try (Transaction transaction = catalog.begin()) {
            transaction.delete(tableOf(transaction), Addresses.allOf(tableOf(transaction)), database.context());
            database.insert(rows(3, 2));
            catalog.compact();
            transaction.commit();
        }
        assertThat(database.values("id")).containsExactly(3L, 4L);
    }

    @Test
    void aTransactionDeletesItsOwnRowsWhereverTheyEndUp() {
        database.insert(rows(0, 3));
        try (Transaction transaction = catalog.begin()) {
            database.write(transaction, rows(3, 2));
            delete(transaction, 2, 3);
            database.insert(rows(10, 1));
            transaction.commit();
        }
        try (Snapshot snapshot = catalog.snapshot()) {
            assertThat(valuesIn(snapshot, "id")).containsExactly(0L, 1L, 10L, 4L);
        }
    }

    @Test
    void aSortingRewriteTakesOverShuffledDeletesThatCameMeanwhile() {
        try (CatalogFixture small = new CatalogFixture(2000);
                Transaction first = small.catalog.begin()) {
            first.dropTable("t");
            Organization byName = new Organization(null, List.of(new Organization.Key(1, true, true)), null);
            first.createTable("t", CatalogFixture.FIELDS, byName, _ -> false);
            small.write(first, rows(0, 6000));
            first.commit();
            // A fifth of the rows are too few for the background to purge.
            Addresses late = new Addresses();
            late.add(LongStream.range(0, 1200).map(i -> i * 7 % 1200 * 5).toArray(), 1200);
            List<Object> left;
            try (Snapshot before = small.catalog.snapshot()) {
                Table table = before.table("t");
                Partition copy = Rewrite.of(table.partitions(), table.schema(), small.catalog, new Cancellation());
                small.catalog.rearrange(table, newest -> newest.withDeleted(late, small.budget));
                left = small.values("id");
                List<Table.Rewritten> rewrites = List.of(new Table.Rewritten(table.partitions(), copy));
                small.catalog.rearrange(table, newest -> newest.withRewritten(rewrites, small.budget));
                copy.release();
            }
            assertThat(small.partitionSizes()).containsExactly(6000);
            assertThat(new HashSet<>(small.values("id"))).hasSize(4800).isEqualTo(new HashSet<>(left));
            assertThat(small.values("rowid")).isEqualTo(small.values("id"));
        }
    }

    @Test
    void aRewriteTakesOverTheDeletesThatCameMeanwhile() {
        // Nothing here is worth the background's attention.
        try (CatalogFixture small = new CatalogFixture(2000);
                Transaction first = small.catalog.begin()) {
            small.write(first, rows(0, 6000));
            first.commit();
            Addresses early = new Addresses();
            early.add(new long[] {0, 2500}, 2);
            Addresses late = new Addresses();
            late.add(
                    LongStream.concat(LongStream.of(1, 1999), LongStream.range(4000, 6000))
                            .toArray(),
                    2002);
            small.catalog.rearrange(tableOf(small), table -> table.withDeleted(early, small.budget));
            try (Snapshot before = small.catalog.snapshot()) {
                Table table = before.table("t");
                Partition copy = Rewrite.of(table.partitions(), table.schema(), small.catalog, new Cancellation());
                small.catalog.rearrange(table, newest -> newest.withDeleted(late, small.budget));
                small.catalog.rearrange(
                        table,
                        newest -> newest.withRewritten(
                                List.of(new Table.Rewritten(table.partitions(), copy)), small.budget));
                copy.release();
                assertThat(valuesIn(before, "id")).hasSize(5998);
            }
            List<Long> left = LongStream.range(2, 4000)
                    .filter(id -> id != 1999 && id != 2500)
                    .boxed()
                    .toList();
            assertThat(small.partitionSizes()).containsExactly(5998);
            assertThat(small.values("id")).isEqualTo(left);
            assertThat(small.values("rowid")).isEqualTo(left);
        }
    }

    private static Table tableOf(CatalogFixture fixture) {
        try (Snapshot snapshot = fixture.catalog.snapshot()) {
            return snapshot.table("t");
        }
    }

    @Test
    void randomDeletesMatchAList() {
        Random random = new Random(3);
        List<Long> expected = new ArrayList<>();
        int next = 0;
        for (int step = 0; step < 80; step++) {
            int count = random.nextInt(1, random.nextBoolean() ? 70 : 3000);
            database.insert(rows(next, count));
            LongStream.range(next, next + count).forEach(expected::add);
            next += count;
            int odds = random.nextInt(2, 60);
            Set<Long> doomed =
                    expected.stream().filter(_ -> random.nextInt(odds) == 0).collect(Collectors.toSet());
            delete(doomed.stream().mapToLong(Long::longValue).sorted().toArray());
            expected.removeIf(doomed::contains);
            assertThat(database.values("id")).isEqualTo(expected);
        }
    }

    @Test
    void rowsBufferedByATransactionThatFailedNeverShow() {
        database.insert(rows(0, 2));
        database.insert(rows(2, 1));
        try (Transaction failing = catalog.begin()) {
            database.write(failing, rows(50, 2));
            delete(failing, 0);
            assertThat(valuesIn(failing.snapshot(), "id")).containsExactly(1L, 2L, 50L, 51L);
            delete(0);
            assertConflicts(failing);
        }
        try (Snapshot before = catalog.snapshot()) {
            database.insert(rows(3, 2));
            assertThat(valuesIn(before, "id")).containsExactly(1L, 2L);
        }
        assertThat(database.values("name")).containsExactly("name 1", "name 2", "name 3", "name 4");
        assertThat(database.values("rowid")).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void anInsertOutlivesAnAlterButASecondAlterDoesNot() {
        database.insert(rows(0, 1));
        try (Transaction inserting = catalog.begin();
                Transaction first = catalog.begin();
                Transaction second = catalog.begin()) {
            database.write(inserting, rows(1, 1));
            Schema schema = tableOf(first).schema();
            first.alterTable(
                    tableOf(first),
                    schema.withoutColumn(schema.column("name")).withColumn(new Field("name", Type.DATE)));
            second.alterTable(tableOf(second), schema.renamed("u"));
            first.commit();
            assertConflicts(second);
            inserting.commit();
        }
        assertThat(database.values("id")).containsExactly(0L, 1L);
        assertThat(database.values("name")).containsExactly(null, null);
    }

    @Test
    void theBackgroundEncodesAndMergesUnasked() throws InterruptedException {
        for (int id = 0; id < 10_000; id++) {
            database.insert(rows(id, 1));
        }
        Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
        while (tableOf(database).partitions().stream().anyMatch(Partition::isBuffered)) {
            assertThat(Instant.now()).isBefore(deadline);
            Thread.sleep(20);
        }
        assertThat(database.partitionSizes()).hasSizeLessThan(3);
        assertThat(database.values("id"))
                .isEqualTo(LongStream.range(0, 10_000).boxed().toList());
    }

    @Test
    void backgroundWorkGivesWayToAStatement() {
        Cancellation work = new Cancellation();
        long room = database.budget.roomBytes();
        try (MemoryAccount background = database.budget.openRevocable(work);
                MemoryAccount statement = database.budget.openStored()) {
            background.charge(1000);
            statement.charge(1000);
            assertThat(work.isCancelled()).isFalse();
            statement.charge(room - 1000);
            assertThat(work.isCancelled()).isTrue();
            assertThat(background.bytes()).isZero();
        }
    }

    @Test
    void compactionWaitsForMemory() {
        database.insert(rows(0, 2000));
        try (Transaction transaction = catalog.begin();
                MemoryAccount others = database.budget.openStored()) {
            database.write(transaction, rows(2000, 2000));
            others.charge(database.budget.roomBytes());
            transaction.commit();
            catalog.compact();
            assertThat(database.partitionSizes()).containsExactly(2000, 2000);
        }
        catalog.compact();
        assertThat(database.partitionSizes()).containsExactly(4000);
    }
}
