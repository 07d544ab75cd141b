package dev.locust.slt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs files of SQLite's sqllogictest as the engine {@code postgresql}. Every record must give SQLite's answer.
 */
class SqliteCorpusTest {
    private static final Path FILES = Path.of("../../shared/data/slt");
    private static final String ENGINE = "postgresql";

    @ParameterizedTest
    @ValueSource(strings = {"select1.test", "select2.test", "aggregates_slt_good_129.test", "groupby_slt_good_13.test"})
    void agreesWithSqlite(String file) throws IOException, NoSuchAlgorithmException {
        assumeTrue(Files.exists(FILES), "there is no ../shared/data beside the checkout");
        List<SltRecord> records = recordsOf(FILES.resolve(file));
        List<String> failures = new ArrayList<>();
        try (Database database = Database.builder().threads(2).open();
                Session session = database.session()) {
            for (SltRecord record : records) {
                String place = "line " + record.line() + ": " + record.sql().replace('\n', ' ');
                try {
                    List<String> actual = run(record, session);
                    if (!actual.equals(record.expected())) {
                        failures.add(place + " gives " + actual + " for " + record.expected());
                    }
                } catch (LocustException e) {
                    failures.add(place + " fails: " + e.getMessage());
                }
            }
        }
        assertThat(records).hasSizeGreaterThan(500);
        assertThat(failures.stream().limit(10)).isEmpty();
    }

    /** Those that apply to the engine, without their conditions. */
    private static List<SltRecord> recordsOf(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        boolean skips = false;
        for (String line : Files.readAllLines(file)) {
            List<String> words = List.of(line.split(" ", -1));
            boolean isCondition =
                    words.getFirst().equals("skipif") || words.getFirst().equals("onlyif");
            skips = !line.isBlank()
                    && (skips
                            || (isCondition
                                    && words.get(1).equals(ENGINE)
                                            == words.getFirst().equals("skipif")));
            lines.add(skips || isCondition || words.getFirst().equals("hash-threshold") ? "" : line);
        }
        return SltRecord.parse(lines);
    }

    /** A value on each line, or their hash if that is what the record has. */
    private static List<String> run(SltRecord record, Session session) throws NoSuchAlgorithmException {
        List<String> rows = new ArrayList<>();
        try (Result result = session.execute(record.sql())) {
            while (result.next()) {
                rows.add(IntStream.range(0, result.columns().size())
                        .mapToObj(column -> asInteger(result.getString(column)) + "\n")
                        .collect(Collectors.joining()));
            }
        }
        if (record.has("rowsort")) {
            Collections.sort(rows);
        }
        String text = String.join("", rows);
        if (record.expected().size() != 1 || !record.expected().getFirst().contains(" values hashing to ")) {
            return text.lines().toList();
        }
        byte[] hash = MessageDigest.getInstance("MD5").digest(text.getBytes(StandardCharsets.UTF_8));
        return List.of(
                text.lines().count() + " values hashing to " + HexFormat.of().formatHex(hash));
    }

    /** Every column of these files has the type I, which cuts off a fraction. */
    private static String asInteger(@Nullable String value) {
        return value == null ? "NULL" : new BigDecimal(value).toBigInteger().toString();
    }
}
