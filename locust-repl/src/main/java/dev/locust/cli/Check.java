package dev.locust.cli;

import dev.locust.api.CheckReport;
import dev.locust.api.Database;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.render.Escapes;
import dev.locust.render.Figures;
import dev.locust.shell.Console;
import java.nio.file.Path;

/** One run of {@code locust check}. */
final class Check {
    private final Path directory;
    private final Console console;

    Check(CheckOptions options, Console console) {
        this.directory = options.directory;
        this.console = console;
    }

    /** Returns whether the database is sound. Damage goes to standard error, where a closed pipe cannot hide it. */
    boolean execute() {
        CheckReport report = Database.check(directory);
        if (!report.problems().isEmpty()) {
            report.notes().forEach(console::warn);
            report.problems()
                    .forEach(problem -> console.report(new LocustException(ErrorCode.DATA_CORRUPTED, problem), null));
            return false;
        }
        report.notes().forEach(note -> print("Note: " + note));
        print(directory + " is sound: " + Figures.counted(report.files(), "file") + ", "
                + Figures.counted(report.bytes(), "byte"));
        console.out().flush();
        return true;
    }

    private void print(String line) {
        console.out().println(Escapes.visible(line));
    }
}
