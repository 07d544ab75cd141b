package dev.locust.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.SparseBatch;
import dev.locust.batch.Vector;
import dev.locust.table.Addresses;
import dev.locust.table.Snapshot;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseWriteTest {
    private static final List<Type> TYPES = List.of(Type.BIGINT, Type.TEXT, Type.DOUBLE, Type.decimal(30, 1));

    private static List<Field> createWide(CatalogFixture fixture, int columnCount) {
        List<Field> fields = IntStream.range(0, columnCount)
                .mapToObj(column -> new Field("c" + column, TYPES.get(column % TYPES.size())))
                .toList();
        fixture.drop();
        try (Transaction transaction = fixture.catalog.begin()) {
            transaction.createTable("t", fields, _ -> true);
            transaction.commit();
        }
        return fields;
    }

    private static Object valueOf(Type type, int number) {
        return switch (type.form()) {
            case LONG -> (long) number;
            case DOUBLE -> number / 7.0;
            case WIDE -> BigInteger.valueOf(number).shiftLeft(64);
            case TEXT -> Integer.toString(number).repeat(number % 4);
        };
    }

    /** Columns change between full, half full, sparse and absent, and rows are deleted and compacted in between. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void agreesWithAListOfRows(int seed) {
        Random random = new Random(seed);
        try (CatalogFixture fixture = new CatalogFixture(seed % 2 == 0 ? 20_000 : 4097)) {
            List<Field> fields = createWide(fixture, 12);
            List<Object[]> model = new ArrayList<>();
            for (int load = 0; load < 6; load++) {
                try (Transaction transaction = fixture.catalog.begin()) {
                    TableWriter writer = transaction.writer("t", fixture.context());
                    for (int batch = random.nextInt(4); batch >= 0; batch--) {
                        writer.append(randomBatch(random, fields, model));
                    }
                    transaction.commit();
                }
                deleteSome(fixture, random, model);
                if (load % 2 == 1) {
                    fixture.catalog.compact();
                }
                for (int column = 0; column < fields.size(); column++) {
                    int place = column;
                    assertThat(fixture.values("c" + column))
                            .isEqualTo(model.stream()
                                    .filter(Objects::nonNull)
                                    .map(row -> row[place])
                                    .toList());
                }
            }
        }
    }

    private static SparseBatch randomBatch(Random random, List<Field> fields, List<Object[]> model) {
        int rowCount = 1 + random.nextInt(random.nextInt(4) == 0 ? 10 : 3000);
        int first = model.size();
        IntStream.range(0, rowCount).forEach(_ -> model.add(new Object[fields.size()]));
        List<SparseBatch.Values> columns = new ArrayList<>();
        for (int column = 0; column < fields.size(); column++) {
            double[] shares = column < TYPES.size() ? new double[] {0, 0.002, 0.1} : new double[] {0, 0.01, 0.5, 1, 1};
            double share = shares[random.nextInt(shares.length)];
            boolean isListed = random.nextBoolean();
            int[] rows = IntStream.range(0, rowCount)
                    .filter(_ -> !isListed || random.nextDouble() < share)
                    .toArray();
            Type type = fields.get(column).type();
            Vector values = Vector.of(type, rows.length);
            for (int i = rows.length - 1; i >= 0; i--) {
                Object value = valueOf(type, random.nextInt(1 << column));
                model.get(first + rows[i])[column] = random.nextDouble() < (isListed ? 0.9 : share) ? value : null;
                if (column == 5) {
                    // Leaves bytes that belong to no row between those that do.
                    values.set(i, "unused");
                }
                values.set(i, model.get(first + rows[i])[column]);
            }
            columns.add(new SparseBatch.Values(column, values, isListed ? rows : null, rows.length));
        }
        return new SparseBatch(columns, rowCount);
    }

    /** A row's place in the model is its address. */
    private static void deleteSome(CatalogFixture fixture, Random random, List<Object[]> model) {
        long[] doomed = IntStream.range(0, model.size())
                .filter(row -> model.get(row) != null && random.nextInt(6) == 0)
                .asLongStream()
                .toArray();
        Addresses addresses = new Addresses();
        addresses.add(doomed, doomed.length);
        try (Transaction transaction = fixture.catalog.begin()) {
            transaction.delete(transaction.snapshot().table("t"), addresses, fixture.context());
            transaction.commit();
        }
        Arrays.stream(doomed).forEach(row -> model.set((int) row, null));
    }

    /** As plain vectors the rows would take 2 GB. */
    @Test
    void aWideSparseTableTakesMemoryForItsValuesAlone() {
        try (CatalogFixture fixture = new CatalogFixture(1 << 20, 64 << 20)) {
            List<Field> fields = createWide(fixture, 2000);
            List<SparseBatch.Values> columns = new ArrayList<>();
            for (int column = 0; column < 1000; column++) {
                Vector value = Vector.of(fields.get(column).type(), 1);
                value.set(0, valueOf(fields.get(column).type(), column));
                columns.add(new SparseBatch.Values(column, value, new int[] {column}, 1));
            }
            try (Transaction transaction = fixture.catalog.begin()) {
                TableWriter writer = transaction.writer("t", fixture.context());
                IntStream.range(0, 100).forEach(_ -> writer.append(new SparseBatch(columns, 1000)));
                transaction.commit();
            }
            try (Snapshot snapshot = fixture.catalog.snapshot()) {
                assertThat(snapshot.table("t").partitions()).hasSize(1);
                assertThat(snapshot.table("t").partitions().getFirst().storedColumnIds())
                        .hasSize(1000);
                assertThat(snapshot.table("t").sizeBytes()).isLessThan(12 * 100_000);
            }
            assertThat(fixture.values("c996").get(99_996)).isEqualTo(996L);
        }
    }
}
