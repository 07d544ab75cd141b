package dev.locust.random;

import dev.locust.api.Appender;
import dev.locust.api.Session;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/**
 * A table with every type. Its first column numbers the rows, and its second has the same numbers shuffled.
 *
 * @param source what reads it after FROM
 */
record RandomTable(String name, int rows, List<RandomColumn> columns, Sql source) {
    RandomTable(String name, int rows, List<RandomColumn> columns) {
        this(name, rows, columns, Sql.of(name));
    }

    static RandomTable draw(String name, int rows, Dice dice) {
        List<RandomColumn> columns = numbering(rows, dice);
        List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
        kinds.addAll(List.of(Kind.BIGINT, Kind.BIGINT, Kind.BIGINT, Kind.TEXT, dice.oneOf(Kind.DOUBLE, Kind.DECIMAL)));
        for (Kind kind : kinds) {
            columns.add(RandomColumn.draw(kind.name().toLowerCase(Locale.ROOT) + columns.size(), kind, rows, dice));
        }
        return new RandomTable(name, rows, columns);
    }

    /** A table with the same columns and many of the same values, so that joins find matches on keys of every type. */
    RandomTable relative(String otherName, int otherRows, Dice dice) {
        int count = rows == 0 ? 0 : otherRows;
        List<RandomColumn> others = numbering(count, dice);
        for (RandomColumn column : columns.subList(others.size(), columns.size())) {
            others.add(column.resample(count, dice));
        }
        return new RandomTable(otherName, count, others);
    }

    private static List<RandomColumn> numbering(int rows, Dice dice) {
        List<Object> ids =
                LongStream.range(0, rows).<Object>mapToObj(Long::valueOf).toList();
        List<Object> shuffled = new ArrayList<>(ids);
        Collections.shuffle(shuffled, new Random(dice.anyLong()));
        return new ArrayList<>(
                List.of(RandomColumn.unique("id", ids, dice), RandomColumn.unique("shuffled", shuffled, dice)));
    }

    Relation relation() {
        List<Term> terms = columns.stream().map(RandomColumn::term).toList();
        return new Relation(source, terms, terms.subList(0, 2), rows);
    }

    void create(Session session, String clauses) {
        session.execute("CREATE TABLE " + name + " (" + eachColumn("%s %s") + ")" + clauses)
                .close();
    }

    void append(Session session, int firstRow, int endRow) {
        try (Appender appender = session.appender(name)) {
            for (int row = firstRow; row < endRow; row++) {
                for (RandomColumn column : columns) {
                    switch (column.values().get(row)) {
                        case null -> appender.appendNull();
                        case Boolean value -> appender.append(value);
                        case Long value -> appender.append(value.longValue());
                        case Double value -> appender.append(value.doubleValue());
                        case BigDecimal value -> appender.append(value);
                        case LocalDate value -> appender.append(value);
                        case LocalDateTime value -> appender.append(value);
                        case Object value -> appender.append((String) value);
                    }
                }
                appender.endRow();
            }
            appender.commit();
        }
    }

    /** The values go in as text, which no driver's idea of calendars or zones can change. */
    void loadInto(DuckDBConnection duck) throws SQLException {
        try (Statement statement = duck.createStatement()) {
            statement.execute("CREATE OR REPLACE TABLE texts (" + eachColumn("%s TEXT") + ")");
            try (DuckDBAppender appender = duck.createAppender("texts")) {
                for (int row = 0; row < rows; row++) {
                    appender.beginRow();
                    for (RandomColumn column : columns) {
                        Object value = column.values().get(row);
                        appender.append(value == null ? null : Term.textOf(value));
                    }
                    appender.endRow();
                }
            }
            statement.execute("CREATE OR REPLACE TABLE " + name + " AS SELECT " + eachColumn("CAST(%s AS %s) AS %1$s")
                    + " FROM texts");
        }
    }

    private String eachColumn(String format) {
        return columns.stream()
                .map(column -> format.formatted(column.name(), column.type()))
                .collect(Collectors.joining(", "));
    }
}
