package dev.locust.random;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives DuckDB a table, and Locust only some files of its rows, which either engine writes. */
final class TableFiles {
    private final RandomTable table;
    private final Trial trial;
    private final Dice dice;
    private final String format;
    private final boolean isFromDuck;

    TableFiles(RandomTable table, Trial trial) {
        this.table = table;
        this.trial = trial;
        dice = trial.dice();
        format = dice.oneOf("csv", "json", "parquet");
        isFromDuck = dice.oneIn(2);
    }

    /** Returns the table with the files as its source. */
    RandomTable write() throws SQLException {
        table.loadInto(trial.duck());
        table.create(trial.session(), "");
        table.append(trial.session(), 0, table.rows());
        int count = Math.clamp(table.rows(), 1, dice.oneOf(1, 1, 3));
        List<String> files = new ArrayList<>();
        for (int part = 0; part < count; part++) {
            files.add(writePart(part, table.rows() * part / count, table.rows() * (part + 1) / count));
        }
        trial.session().execute("DROP TABLE " + table.name()).close();
        trial.note("reading " + format + " files");
        return new RandomTable(table.name(), table.rows(), table.columns(), new Sql(source(files), table.name()));
    }

    /** Each file has its own dialect, compression and order of columns. Returns its path in quotes. */
    private String writePart(int part, int firstRow, int endRow) throws SQLException {
        String compression = format.equals("parquet") ? "" : dice.oneOf("", "", ".gz", ".zst");
        String file = "'%s'".formatted(trial.folder().resolve(table.name() + "-" + part + "." + format + compression));
        List<String> items = table.columns().stream().map(this::item).collect(Collectors.toCollection(ArrayList::new));
        Collections.rotate(items, part);
        String options = switch (format) {
            case "csv" -> "delimiter '" + dice.oneOf(",", "|", "\t") + "'";
            case "json" -> "array " + dice.oneIn(3);
            default -> "row_group_size " + dice.oneOf(table.rows() / 5 + 1, 122_880);
        };
        String copy = "COPY (SELECT %s FROM %s WHERE id >= %d AND id < %d ORDER BY id) TO %s (format %s, %s)"
                .formatted(String.join(", ", items), table.name(), firstRow, endRow, file, format, options);
        if (isFromDuck) {
            trial.tellDuck(copy);
        } else {
            trial.session().execute(copy).close();
        }
        return file;
    }

    /** DuckDB would round an interval in Parquet, and a decimal in JSON. */
    private String item(RandomColumn column) {
        Kind kind = column.term().kind();
        boolean isRounded = kind == Kind.INTERVAL || (kind == Kind.DECIMAL && format.equals("json"));
        return isFromDuck && isRounded ? "CAST(%1$s AS TEXT) AS %1$s".formatted(column.name()) : column.name();
    }

    private String source(List<String> files) {
        String pattern = "'%s'".formatted(trial.folder().resolve(table.name() + "-*"));
        if (format.equals("parquet") && !isFromDuck) {
            return files.size() == 1 ? files.getFirst() : pattern;
        }
        String types = table.columns().stream()
                .filter(column -> !isInferred(column) || dice.oneIn(4))
                .map(column -> column.name() + " " + column.type())
                .collect(Collectors.joining(", "));
        return "read_%s(%s, types => '%s')"
                .formatted(dice.oneOf(format, "file"), dice.oneOf(pattern, files.toString()), types);
    }

    /** Whether the values in a text file tell the column's type. */
    private static boolean isInferred(RandomColumn column) {
        return Set.of(Kind.BOOLEAN, Kind.BIGINT, Kind.DATE, Kind.TIMESTAMP)
                        .contains(column.term().kind())
                && column.values().stream().anyMatch(Objects::nonNull);
    }
}
