package dev.locust.random;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws changes to tables of {@link ViewQueries#COLUMNS}, whose few values repeat and are often NULL. */
final class ViewWrites {
    /** A value of {@code v} that only {@link #poisoned} writes have. */
    static final int POISON = 777;

    /** Rows are up to so late, which is within the time to live. */
    static final int LATE_HOURS = 72;

    private final Dice dice;
    private final int keyCount;
    private final Path file;
    private final InstantSource clock;

    /** @param file is overwritten for each COPY */
    ViewWrites(Dice dice, int keyCount, Path file, InstantSource clock) {
        this.dice = dice;
        this.keyCount = keyCount;
        this.file = file;
        this.clock = clock;
    }

    String any(String table) {
        return switch (dice.below(12)) {
            case 0, 1, 2 -> insert(table, rows(dice.oneOf(1, 3, 10)));
            case 3 -> many(table);
            case 4 -> copy(table, rows(dice.oneOf(3, keyCount)));
            case 5 -> "INSERT INTO %1$s SELECT * FROM %1$s WHERE %2$s".formatted(table, condition(table));
            case 6, 7 -> "DELETE FROM " + table + " WHERE " + condition(table);
            case 8 -> dice.oneIn(2) ? "TRUNCATE " + table : halve(table);
            default ->
                "UPDATE %s SET %s%s".formatted(table, assignment(), dice.oneIn(4) ? "" : " WHERE " + condition(table));
        };
    }

    /** At least as many rows as there are keys. */
    String many(String table) {
        return copy(table, rows(Math.max(keyCount, 12)));
    }

    String halve(String table) {
        return "DELETE FROM " + table + " WHERE rowid % 2 = " + dice.below(2);
    }

    /** Harmless changes, with the poison among them. The table must have a row. */
    String poisoned(String table) {
        List<List<String>> rows = rows(dice.oneOf(1, 5, keyCount));
        rows.getLast().set(2, String.valueOf(POISON));
        return switch (dice.below(3)) {
            case 0 -> insert(table, rows);
            case 1 -> copy(table, rows);
            default ->
                "UPDATE %1$s SET k = k + 1, v = CASE WHEN rowid = (SELECT max(rowid) FROM %1$s) THEN %2$d ELSE v END"
                        .formatted(table, POISON);
        };
    }

    private String condition(String table) {
        return switch (dice.below(7)) {
            case 0 -> "k = " + dice.below(keyCount);
            case 1 -> "k % 3 = " + dice.below(3);
            case 2 -> "g = '" + dice.oneOf("a", "b", "") + "'";
            case 3 -> dice.oneOf("k", "g", "v", "ts") + " IS NULL";
            case 4 -> "x > 1000";
            default ->
                "%1$s = (SELECT %2$s(%1$s) FROM %3$s)"
                        .formatted(dice.oneOf("k", "v", "ts", "x"), dice.oneOf("min", "max"), table);
        };
    }

    private String assignment() {
        List<String> row = row();
        return switch (dice.below(7)) {
            case 0 -> "k = (k + 1) % " + keyCount;
            case 1 -> "g = " + literal(row.get(1));
            case 2 -> "v = " + literal(row.get(2));
            case 3 -> "ts = " + literal(row.get(3));
            case 4 -> "x = " + literal(row.get(4));
            case 5 -> "v = v";
            default -> "v = 9 - v, k = " + (keyCount - 1) + " - k";
        };
    }

    private List<List<String>> rows(int count) {
        return dice.some(count, count, this::row);
    }

    /** A huge {@code x} swallows the others in a sum, which must have them again once it is deleted. */
    private List<String> row() {
        LocalDateTime now = LocalDateTime.ofInstant(clock.instant(), ZoneOffset.UTC);
        return Arrays.asList(
                dice.oneIn(Math.min(keyCount, 200) + 2) ? null : String.valueOf(dice.below(keyCount)),
                dice.oneOf("a", "a", "b", "", "a text that is longer than the rest", null),
                dice.oneIn(8) ? null : String.valueOf(dice.below(10)),
                dice.oneIn(10) ? null : Term.textOf(now.minusHours(dice.below(LATE_HOURS))),
                dice.oneIn(8) ? null : dice.oneIn(keyCount * 3) ? "1e17" : String.valueOf(dice.below(100) / 10.0));
    }

    private static String literal(String value) {
        return value == null ? "NULL" : "'" + value + "'";
    }

    private static String insert(String table, List<List<String>> rows) {
        return rows.stream()
                .map(row -> row.stream().map(ViewWrites::literal).collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(", ", "INSERT INTO " + table + " VALUES ", ""));
    }

    private String copy(String table, List<List<String>> rows) {
        Stream<String> lines = rows.stream()
                .map(row -> row.stream()
                        .map(value -> value == null ? "" : value.isEmpty() ? "\"\"" : value)
                        .collect(Collectors.joining(",")));
        try {
            Files.write(file, Stream.concat(Stream.of("k,g,v,ts,x"), lines).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "COPY " + table + " FROM '" + file + "' (header true)";
    }
}
