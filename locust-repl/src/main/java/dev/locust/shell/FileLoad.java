package dev.locust.shell;

import dev.locust.api.LoadCommand;
import dev.locust.api.LoadOptions;
import dev.locust.api.Session;
import dev.locust.render.Figures;
import dev.locust.render.ProgressBar;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Files to load into one table, from the command line or from {@code :load}. */
public record FileLoad(String table, List<Path> files, LoadOptions options) {
    public static final Path STANDARD_INPUT = Path.of("-");

    /** Reads the argument of {@code :load}. */
    static FileLoad parse(String argument) {
        LoadCommand command = LoadCommand.parse(argument);
        if (command.file().equals(STANDARD_INPUT)) {
            throw Command.LOAD.misuse("cannot read standard input").withHint("Start with --load -, and -c or -f.");
        }
        return new FileLoad(command.table(), List.of(pathOf(command.file().toString())), command.options());
    }

    /** A path as typed, in which a leading tilde is the home folder. */
    static Path pathOf(String typed) {
        return typed.startsWith("~/") ? Path.of(home(), typed.substring(2)) : Path.of(typed);
    }

    private static String home() {
        return System.getenv().getOrDefault("HOME", System.getProperty("user.home", ""));
    }

    public boolean readsStandardInput() {
        return files.contains(STANDARD_INPUT);
    }

    public void run(Session session, Console console) {
        boolean exists =
                session.tables().stream().anyMatch(known -> known.name().equalsIgnoreCase(table));
        List<String> warnings = new ArrayList<>();
        LoadOptions watched = options.onWarning(warnings::add);
        long start = System.nanoTime();
        long rows;
        try (ProgressBar _ = console.showProgress("Loading " + table, session::progress)) {
            rows = readsStandardInput()
                    ? session.load(table, "standard input", console.in(), watched)
                    : session.load(table, files, watched);
        }
        warnings.forEach(console::warn);
        console.note((exists ? "Appended to " : "Loaded ") + table + ": "
                + Figures.throughput(rows, System.nanoTime() - start));
    }
}
