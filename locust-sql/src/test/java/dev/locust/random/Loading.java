package dev.locust.random;

import dev.locust.api.LoadOptions;
import dev.locust.api.Session;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The ways in which a table gets its rows, which decide how they are stored. */
enum Loading {
    AT_ONCE,

    /** The last rows come in small inserts, and stay for a while in the write buffer. */
    TRICKLED,

    /** With PARTITION BY or ORDER BY. */
    SORTED,

    /** From two files, the first of which has narrower types. */
    WIDENED,

    /** Locust has only a view of a Parquet file, and so cannot change it. */
    IN_FILE,
    /** Each of Locust's queries names the files. */
    AS_FILES;

    static Loading draw(Dice dice) {
        return dice.oneOf(AT_ONCE, AT_ONCE, AT_ONCE, TRICKLED, SORTED, WIDENED);
    }

    /** Fills both engines, and returns the table as they have it. */
    RandomTable load(RandomTable table, Trial trial) throws SQLException {
        if (this == AS_FILES) {
            return new TableFiles(table, trial).write();
        }
        Dice dice = trial.dice();
        Session session = trial.session();
        int rows = table.rows();
        RandomTable loaded = table;
        if (this == WIDENED && rows > 1) {
            loaded = widen(table, trial);
        } else if (this == IN_FILE) {
            session.execute("CREATE VIEW %s AS SELECT * FROM '%s'".formatted(table.name(), export(table, 0, trial)))
                    .close();
            trial.note("from a Parquet file");
        } else {
            table.create(session, this == SORTED ? clauses(table, trial) : "");
            int row = this == TRICKLED ? rows - dice.below(Math.min(rows / 2, 2_000) + 1) : rows;
            table.append(session, 0, row);
            while (row < rows) {
                int end = Math.min(rows, row + dice.oneOf(1, 5, 700));
                table.append(session, row, end);
                row = end;
            }
        }
        loaded.loadInto(trial.duck());
        return loaded;
    }

    /** A period takes a partition, so only a time with few of them will do. */
    private static String clauses(RandomTable table, Trial trial) {
        Dice dice = trial.dice();
        trial.note("a table with ORDER BY");
        String order = dice.some(1, 2, () -> dice.pick(table.columns()).name()).stream()
                .distinct()
                .map(name -> name + dice.oneOf("", "", " DESC", " NULLS FIRST"))
                .collect(Collectors.joining(", ", " ORDER BY (", ")"));
        for (RandomColumn column : table.columns()) {
            boolean isTime = Set.of(Kind.DATE, Kind.TIMESTAMP, Kind.TIMESTAMP_NS)
                    .contains(column.term().kind());
            if (isTime
                    && Set.copyOf(column.values().stream()
                                            .filter(Objects::nonNull)
                                            .toList())
                                    .size()
                            <= 40
                    && dice.oneIn(2)) {
                trial.note("a table with PARTITION BY");
                return order + " PARTITION BY %s(%s)".formatted(dice.oneOf("day", "month", "year"), column.name());
            }
        }
        return order;
    }

    private static RandomTable widen(RandomTable table, Trial trial) {
        Dice dice = trial.dice();
        int early = (int) dice.between(1, table.rows() - 1);
        List<RandomColumn> narrow = table.columns().stream()
                .map(column -> column.narrowed(early, dice))
                .toList();
        List<RandomColumn> whole = IntStream.range(0, narrow.size())
                .mapToObj(i -> table.columns().get(i).startingWith(narrow.get(i), dice))
                .toList();
        Path first = export(new RandomTable("early", early, narrow), 0, trial);
        Path second = export(new RandomTable("late", table.rows(), whole), early, trial);
        trial.session().load(table.name(), List.of(first), LoadOptions.defaults());
        trial.session().load(table.name(), List.of(second), LoadOptions.defaults());
        return new RandomTable(table.name(), table.rows(), whole);
    }

    private static Path export(RandomTable source, int firstRow, Trial trial) {
        Session session = trial.session();
        Path file = trial.folder().resolve(source.name() + ".parquet");
        source.create(session, "");
        source.append(session, firstRow, source.rows());
        session.execute("COPY %s TO '%s'".formatted(source.name(), file)).close();
        session.execute("DROP TABLE " + source.name()).close();
        return file;
    }
}
