package dev.locust.slt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Appender;
import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.error.LocustException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Checks {@link SltRecord}s against one session. */
final class SltRunner {
    private final Session session;

    SltRunner(Session session) {
        this.session = session;
    }

    /** Runs every record, and describes each that failed. */
    List<String> run(List<SltRecord> records) {
        List<String> failures = new ArrayList<>();
        for (SltRecord record : records) {
            try {
                check(record);
            } catch (AssertionError | LocustException e) {
                failures.add("line " + record.line() + ": " + record.sql() + "\n"
                        + e.getMessage().strip() + "\n");
            }
        }
        return failures;
    }

    private void check(SltRecord record) {
        List<String> words = record.directive();
        switch (words.getFirst().equals("statement") ? words.get(1) : words.getFirst()) {
            case "ok" -> checkWarnings(record);
            case "count" -> assertThat(drain(record).changedRows()).isEqualTo(Long.parseLong(words.get(2)));
            case "error" -> checkError(record, words.get(2));
            case "query" -> checkQuery(record, words.get(1));
            case "sequence" -> createSequence(words.get(1), Long.parseLong(words.get(2)));
            default -> throw new IllegalArgumentException("line " + record.line() + ": unknown directive " + words);
        }
    }

    private Result drain(SltRecord record) {
        try (Result result = session.execute(record.sql())) {
            readRows(result);
            return result;
        }
    }

    private void checkWarnings(SltRecord record) {
        List<String> warnings = drain(record).warnings();
        if (record.expected().isEmpty()) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(String.join("\n", warnings)).contains(record.expected());
        }
    }

    private void checkError(SltRecord record, String sqlState) {
        try {
            drain(record);
        } catch (LocustException e) {
            String place = e.position() == null
                    ? ""
                    : " (line " + e.position().line() + ", column "
                            + e.position().column() + ")";
            String error = e.code().sqlState() + " " + e.getMessage() + place + " " + Objects.toString(e.hint(), "");
            assertThat(error).startsWith(sqlState);
            record.expected().forEach(part -> assertThat(error).contains(part));
            return;
        }
        throw new AssertionError("expected error " + sqlState + ", but it succeeded");
    }

    private void checkQuery(SltRecord record, String types) {
        List<String> actual = new ArrayList<>();
        try (Result result = session.execute(record.sql())) {
            assertThat(result.columns().stream().map(SltRunner::letter).collect(Collectors.joining()))
                    .isEqualTo(types);
            if (record.has("header")) {
                actual.add(result.columns().stream().map(ColumnInfo::name).collect(Collectors.joining("  ")));
            }
            actual.addAll(readRows(result));
        }
        List<String> expected = record.expected().stream()
                .map(row -> row.replaceAll(" {2,}", "  "))
                .toList();
        if (record.has("contains")) {
            assertThat(String.join("\n", actual)).contains(expected);
        } else if (record.has("rowsort")) {
            assertThat(actual.stream().sorted().toList())
                    .isEqualTo(expected.stream().sorted().toList());
        } else {
            assertThat(actual).isEqualTo(expected);
        }
    }

    private static List<String> readRows(Result result) {
        List<String> rows = new ArrayList<>();
        while (result.next()) {
            rows.add(IntStream.range(0, result.columns().size())
                    .mapToObj(result::getString)
                    .map(value -> value == null ? "NULL" : value.isEmpty() ? "(empty)" : value)
                    .collect(Collectors.joining("  ")));
        }
        return rows;
    }

    private static String letter(ColumnInfo column) {
        return switch (column.type()) {
            case BOOLEAN -> "B";
            case BIGINT -> "I";
            case DOUBLE -> "R";
            case DECIMAL -> "N";
            case TEXT -> "T";
            case DATE -> "D";
            case TIMESTAMP -> "S";
            case INTERVAL -> "V";
        };
    }

    private void createSequence(String name, long count) {
        session.execute("CREATE TABLE " + name + " (i BIGINT)").close();
        try (Appender appender = session.appender(name)) {
            LongStream.range(0, count).forEach(value -> appender.append(value).endRow());
            appender.commit();
        }
    }
}
