package dev.locust.shell;

import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.StatementSplitter.Statement;
import dev.locust.api.Subscription;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.render.Chart;
import dev.locust.render.Figures;
import dev.locust.render.Format;
import dev.locust.render.ProgressBar;
import dev.locust.render.ReportWriter;
import dev.locust.render.RowWriter;
import dev.locust.render.TextOutput;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** Runs statements and commands, and prints what comes of them. It holds the settings that commands change. */
public final class Interpreter {
    private static final int TERMINAL_ROW_LIMIT = 40;

    private static final String KEYS = """

            SQL runs when Enter follows a semicolon, or on an empty line. A command runs at once.
            Files are tables: SELECT * FROM 'a.csv', DESCRIBE 'logs/*.jsonl', COPY t TO 't.parquet'.
            Tab completes names and paths. Up and Ctrl-R search the history.
            Ctrl-C cancels a query or drops the input. Ctrl-D leaves.""";

    private final Session session;
    private final Console console;
    private final ReportWriter reportWriter;
    private Format format;
    private int rowLimit;
    private @Nullable Chart lastResult;
    private @Nullable Terminal terminal;
    private volatile boolean hasQuit;
    private volatile boolean isCancelled;

    public Interpreter(Session session, Console console, Format format) {
        this.session = session;
        this.console = console;
        this.reportWriter = new ReportWriter(console.out(), console.outScreen());
        this.format = format;
        this.rowLimit = console.outScreen().isTerminal() ? TERMINAL_ROW_LIMIT : Format.ALL_ROWS;
    }

    /** Whether {@code :quit} has run. */
    public boolean hasQuit() {
        return hasQuit;
    }

    /** As {@code :quit}, from any thread. */
    public void quit() {
        hasQuit = true;
    }

    /** Tells of the shell's terminal, of which a process can have only one. */
    void use(Terminal shellTerminal) {
        terminal = shellTerminal;
    }

    /** Stops the running statement, from any thread. */
    void cancel() {
        isCancelled = true;
        session.cancel();
    }

    /** Runs one statement or command. If it fails, reports the error and returns false. */
    boolean run(Statement statement) {
        isCancelled = false;
        try {
            if (Command.isCommand(statement.text())) {
                runCommand(statement.text());
            } else {
                execute(statement.text(), rowLimit, true);
            }
            console.out().flush();
            return true;
        } catch (TextOutput.Failure e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            console.out().flush();
            console.report(LocustException.from(e), statement);
            return false;
        }
    }

    private void runCommand(String text) {
        Command.Call call = Command.Call.of(text);
        Command command = call.command();
        if (!command.takesArgument() && !call.argument().isEmpty()) {
            throw command.misuse("takes no argument");
        }
        switch (command) {
            case SHOW -> execute(text, rowLimit, true);
            case AST, EXPLAIN, TABLES, SCHEMA, MEMORY -> execute(text, Format.ALL_ROWS, false);
            case WATCH -> watch(text, call);
            case LOAD -> FileLoad.parse(call.argument()).run(session, console);
            case FORMAT -> setFormat(call.argument());
            case ROWS -> setRowLimit(call.argument());
            case CHART -> drawChart();
            case HELP -> printHelp();
            case QUIT -> quit();
        }
    }

    private void execute(String text, int shownRows, boolean isTimed) {
        ProgressBar bar = console.showProgress("Running", session::progress);
        long start = System.nanoTime();
        try (bar;
                Result result = session.execute(text)) {
            if (result instanceof Subscription changes) {
                bar.close();
                writeChanges(changes);
                return;
            }
            // Most errors come with the first row, and then not even a header is printed.
            boolean hasRow = result.next();
            result.report().forEach(reportWriter::write);
            RowWriter writer = result.columns().isEmpty() ? null : writeRows(result, hasRow, shownRows);
            long nanos = System.nanoTime() - start;
            if (writer != null) {
                writer.finish();
            }
            console.out().flush();
            bar.close();
            result.warnings().forEach(console::warn);
            if (isTimed && console.errScreen().isTerminal()) {
                console.note(summary(result, nanos));
            }
        }
    }

    private RowWriter writeRows(Result result, boolean hasFirstRow, int shownRows) {
        RowWriter writer = writerFor(result, shownRows);
        Chart chart = new Chart(result.columns());
        for (boolean hasRow = hasFirstRow; hasRow; hasRow = result.next()) {
            if (isCancelled) {
                throw cancelled();
            }
            writer.write(result);
            chart.add(result);
        }
        lastResult = chart;
        return writer;
    }

    /** Goes on until the subscription ends, which it does with an error. */
    private void writeChanges(Subscription changes) {
        RowWriter writer = format.open(changes.columns(), console.out(), console.outScreen(), Format.ALL_ROWS);
        try {
            while (!isCancelled) {
                if (changes.advance() == Subscription.Step.ROW) {
                    writer.write(changes);
                } else {
                    writer.pause();
                    console.out().flush();
                }
            }
            throw cancelled();
        } catch (LocustException e) {
            writer.finish();
            throw e;
        }
    }

    private static LocustException cancelled() {
        return new LocustException(ErrorCode.QUERY_CANCELLED, "the statement was cancelled");
    }

    private void watch(String text, Command.Call call) {
        if (call.argument().isEmpty()) {
            throw Command.WATCH.misuse("needs the name of a materialized view");
        }
        try (Subscription changes = subscribe(text.substring(call.word().length()))) {
            if (!console.canRedraw()) {
                writeChanges(changes);
            } else if (terminal != null || !console.isInteractive()) {
                new Watch(changes, console, terminal, () -> isCancelled).run();
            } else {
                try (Terminal own = Shell.openTerminal()) {
                    own.handle(Terminal.Signal.INT, _ -> cancel());
                    new Watch(changes, console, own, () -> isCancelled).run();
                }
            }
        } catch (IOException e) {
            throw new LocustException(ErrorCode.IO_ERROR, "cannot read the terminal: " + e.getMessage(), e);
        }
    }

    /** Runs SUBSCRIBE with what followed the command, and moves an error's position back to where that was typed. */
    private Subscription subscribe(String argument) {
        String keyword = "SUBSCRIBE";
        try {
            return (Subscription) session.execute(keyword + argument);
        } catch (LocustException e) {
            Position place = e.position();
            if (place == null || place.line() > 1) {
                throw e;
            }
            int column =
                    place.column() - keyword.length() + Command.WATCH.spelling().length();
            throw new LocustException(e.code(), e.getMessage(), e)
                    .at(new Position(1, Math.max(1, column), place.length()))
                    .withHint(e.hint());
        }
    }

    private RowWriter writerFor(Result result, int shownRows) {
        if (format == Format.TABLE && result.command().startsWith("EXPLAIN")) {
            return reportWriter;
        }
        return switch (result.command()) {
            case "DESCRIBE" -> format.openWhole(result.columns(), console.out(), console.outScreen());
            case "SUMMARIZE" -> format.open(result.columns(), console.out(), console.outScreen(), Format.ALL_ROWS);
            default -> format.open(result.columns(), console.out(), console.outScreen(), shownRows);
        };
    }

    private static String summary(Result result, long nanos) {
        if (!result.columns().isEmpty() && !Set.of("DESCRIBE", "SUMMARIZE").contains(result.command())) {
            return "Scanned " + Figures.throughput(result.scannedRows(), nanos);
        }
        boolean hasCount = result.changedRows() > 0
                || Set.of("INSERT", "UPDATE", "DELETE", "COPY").contains(result.command());
        String count = hasCount ? ": " + Figures.counted(result.changedRows(), "row") : "";
        return result.command() + count + " in " + Figures.duration(nanos);
    }

    private void setFormat(String argument) {
        if (argument.isEmpty()) {
            console.out().println(format.spelling());
        } else {
            format = Format.parse(argument);
        }
    }

    private void setRowLimit(String argument) {
        if (argument.isEmpty()) {
            console.out().println(rowLimit == Format.ALL_ROWS ? "all" : String.valueOf(rowLimit));
        } else if (argument.equalsIgnoreCase("all")) {
            rowLimit = Format.ALL_ROWS;
        } else if (argument.matches("[0-9]{1,9}")) {
            rowLimit = Integer.parseInt(argument);
        } else {
            throw Command.ROWS.misuse("takes a number of rows or the word all");
        }
    }

    private void drawChart() {
        if (lastResult == null) {
            throw new LocustException(ErrorCode.INVALID_STATE, "there is no result to chart yet")
                    .withHint("Run a query first.");
        }
        lastResult.draw(console.out(), console.outScreen());
    }

    private void printHelp() {
        for (Command command : Command.values()) {
            String usage = String.format(Locale.ROOT, "%-22s", command.usage());
            console.out().println(console.outScreen().bold(usage) + command.description());
        }
        console.out().println(KEYS);
    }
}
