package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.cli.Options.Source;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.render.Format;
import dev.locust.shell.Console;
import dev.locust.shell.Interpreter;
import dev.locust.shell.Script;
import dev.locust.shell.Shell;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One run of the program: open a database, fill it, and hand it to the shell or to scripts. */
final class Run {
    private final Options options;
    private final Console console;

    Run(Options options, Console console) {
        this.options = options;
        this.console = console;
    }

    static String describe(Database database) {
        return "Locust " + Database.version() + " (" + database.kernels() + ")";
    }

    /** Returns false if a statement of a script failed. */
    boolean execute() {
        StartingData data = new StartingData(options);
        List<Source> scripts = options.scripts();
        scripts.forEach(Run::requireReadable);
        boolean isInteractive = scripts.isEmpty() && console.isInteractive();
        Format format = Objects.requireNonNullElse(
                options.format, console.outScreen().isTerminal() ? Format.TABLE : Format.CSV);
        try (Database database = open();
                Session session = database.session()) {
            if (isInteractive) {
                console.note(describe(database));
            }
            if (isInteractive || data.hasData()) {
                database.warmUp();
            }
            data.loadInto(session, console);
            Interpreter interpreter = new Interpreter(session, console, format);
            if (isInteractive) {
                new Shell(session, interpreter, console).run();
                return true;
            }
            return runScripts(scripts, new Script(interpreter, console, options.keepsGoing));
        } catch (IOException e) {
            throw new LocustException(ErrorCode.IO_ERROR, "cannot read the input: " + e.getMessage(), e);
        }
    }

    private Database open() {
        try {
            Database.Builder builder = Database.builder();
            Optional.ofNullable(options.threads).ifPresent(builder::threads);
            Optional.ofNullable(options.partitionSize).ifPresent(builder::partitionSize);
            Optional.ofNullable(options.batchSize).ifPresent(builder::batchSize);
            Optional.ofNullable(options.memoryLimitBytes).ifPresent(builder::memoryLimit);
            return builder.open();
        } catch (LocustException e) {
            throw e.code() == ErrorCode.INVALID_PARAMETER_VALUE ? options.misuse(e.getMessage()) : e;
        }
    }

    /** A mistyped script's name should not cost the wait for a long load. */
    private static void requireReadable(Source source) {
        if (source instanceof Source.File(Path path) && (!Files.isReadable(path) || Files.isDirectory(path))) {
            String reason = Files.isDirectory(path)
                    ? "it is a folder"
                    : Files.exists(path) ? "permission denied" : "there is no such file";
            throw new LocustException(ErrorCode.UNDEFINED_FILE, "cannot read the script " + path + ": " + reason);
        }
    }

    private boolean runScripts(List<Source> sources, Script script) throws IOException {
        if (sources.isEmpty()) {
            script.run(console.in(), "standard input");
        }
        for (Source source : sources) {
            if (script.hasStopped()) {
                break;
            }
            switch (source) {
                case Source.Text(String sql) -> script.run(sql);
                case Source.File(Path path) -> {
                    try (InputStream in = Files.newInputStream(path)) {
                        script.run(in, path.toString());
                    }
                }
            }
        }
        return !script.hasFailed();
    }
}
