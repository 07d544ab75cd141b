package dev.locust.shell;

import dev.locust.api.LoadOptions;
import dev.locust.api.Session;
import dev.locust.render.Figures;
import dev.locust.render.ProgressBar;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files to load into one table, from the command line or from {@code :load}. */
public record FileLoad(String table, List<Path> files, LoadOptions options) {
    private static final Pattern TABLE_CLAUSE = Pattern.compile("(?i)\\sAS\\s+(\"(?:[^\"]|\"\")++\"|[^\\s'\"/]++)$");

    /** The file's name without its extensions, as a name that needs no quotes: {@code nyc-taxi.csv.gz} is nyc_taxi. */
    public static String tableNameOf(Path file) {
        String name = String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)\\.gz$", "")
                .replaceFirst("(?<=.)\\.\\p{Alpha}\\p{Alnum}*$", "")
                .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "_");
        return Character.isDigit(name.codePointAt(0)) ? "t_" + name : name;
    }

    /** Reads the argument of {@code :load}. The file's name may be in quotes, but spaces need none. */
    static FileLoad parse(String argument) {
        Matcher clause = TABLE_CLAUSE.matcher(argument);
        boolean namesTable = clause.find();
        String name =
                unquoted(namesTable ? argument.substring(0, clause.start()).strip() : argument);
        if (name.isEmpty()) {
            throw Command.LOAD.misuse("needs a file");
        }
        try {
            Path file = pathOf(name);
            String table = namesTable ? unquoted(clause.group(1)) : tableNameOf(file);
            return new FileLoad(table, List.of(file), LoadOptions.defaults());
        } catch (InvalidPathException e) {
            throw Command.LOAD.misuse("cannot use that file name: " + e.getReason());
        }
    }

    /** A path as typed, in which a leading tilde is the home folder. */
    static Path pathOf(String typed) {
        return typed.startsWith("~/") ? Path.of(home(), typed.substring(2)) : Path.of(typed);
    }

    private static String home() {
        return System.getenv().getOrDefault("HOME", System.getProperty("user.home", ""));
    }

    private static String unquoted(String text) {
        for (String quote : List.of("'", "\"")) {
            if (text.length() >= 2 && text.startsWith(quote) && text.endsWith(quote)) {
                return text.substring(1, text.length() - 1).replace(quote + quote, quote);
            }
        }
        return text;
    }

    public void run(Session session, Console console) {
        boolean exists =
                session.tables().stream().anyMatch(known -> known.name().equalsIgnoreCase(table));
        long start = System.nanoTime();
        long rows;
        try (ProgressBar _ = console.showProgress("Loading " + table, session::progress)) {
            rows = session.load(table, files, options);
        }
        console.note((exists ? "Appended to " : "Loaded ") + table + ": "
                + Figures.throughput(rows, System.nanoTime() - start));
    }
}
