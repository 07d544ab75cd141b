package dev.locust.shell;

import dev.locust.api.LoadCommand;
import dev.locust.api.LoadOptions;
import dev.locust.api.Session;
import dev.locust.render.Figures;
import dev.locust.render.ProgressBar;
import java.nio.file.Path;
import java.util.List;

/** Files to load into one table, from the command line or from {@code :load}. */
public record FileLoad(String table, List<Path> files, LoadOptions options) {
    /** Reads the argument of {@code :load}. */
    static FileLoad parse(String argument) {
        LoadCommand command = LoadCommand.parse(argument);
        return new FileLoad(command.table(), List.of(pathOf(command.file().toString())), LoadOptions.defaults());
    }

    /** A path as typed, in which a leading tilde is the home folder. */
    static Path pathOf(String typed) {
        return typed.startsWith("~/") ? Path.of(home(), typed.substring(2)) : Path.of(typed);
    }

    private static String home() {
        return System.getenv().getOrDefault("HOME", System.getProperty("user.home", ""));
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
