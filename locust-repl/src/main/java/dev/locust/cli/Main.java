package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.render.TextOutput;
import dev.locust.shell.Console;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code locust} program. */
public final class Main {
    static final int SUCCESS = 0;
    static final int FAILURE = 1;
    static final int BAD_USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) {
        VectorModule.load();
        System.exit(run(Console.system(), arguments));
    }

    /** Does what the arguments ask, and returns the exit status. */
    static int run(Console console, String... arguments) {
        try {
            boolean serves = arguments.length > 0 && arguments[0].equals("serve");
            CommandLine commandLine = new CommandLine(serves ? new ServeOptions() : new Options())
                    .setExpandAtFiles(false)
                    .setPosixClusteredShortOptionsAllowed(false);
            commandLine.parseArgs(Arrays.copyOfRange(arguments, serves ? 1 : 0, arguments.length));
            if (commandLine.isUsageHelpRequested()) {
                Ansi ansi = console.outScreen().hasColour() ? Ansi.ON : Ansi.OFF;
                return print(
                        console,
                        commandLine.setSeparator(" ").getUsageMessage(ansi).stripTrailing());
            }
            if (commandLine.isVersionHelpRequested()) {
                try (Database database = Database.builder().threads(1).open()) {
                    return print(console, Run.describe(database));
                }
            }
            if (serves) {
                new Serve(commandLine.getCommand(), console).untilStopped();
                return SUCCESS;
            }
            return new Run(commandLine.getCommand(), console).execute() ? SUCCESS : FAILURE;
        } catch (ParameterException e) {
            console.report(usageError(e), null);
            return BAD_USAGE;
        } catch (TextOutput.Failure e) {
            if (e.isBrokenPipe()) {
                return SUCCESS;
            }
            console.report(
                    new LocustException(ErrorCode.IO_ERROR, "cannot write the results: " + e.getMessage()), null);
            return FAILURE;
        } catch (RuntimeException | OutOfMemoryError e) {
            console.report(LocustException.from(e), null);
            return FAILURE;
        }
    }

    private static int print(Console console, String text) {
        console.out().println(text);
        console.out().flush();
        return SUCCESS;
    }

    private static LocustException usageError(ParameterException error) {
        String message = String.valueOf(error.getMessage());
        String hint = error.getCommandLine().getCommandName() + " --help lists the options.";
        if (error.getCause() instanceof LocustException cause && cause.hint() != null) {
            hint = cause.hint();
        } else if (error instanceof UnmatchedArgumentException unmatched) {
            String argument = unmatched.getUnmatched().getFirst();
            message = (unmatched.isUnknownOption() ? "unknown option " : "unexpected argument ") + argument;
            if (!unmatched.isUnknownOption()) {
                hint = argument.equals("serve")
                        ? "serve comes first, before the options."
                        : "Data files follow --load, a script follows -f, and SQL follows -c, in quotes.";
            } else if (!unmatched.getSuggestions().isEmpty()) {
                hint = "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
            }
        }
        String uncapitalized = Character.toLowerCase(message.charAt(0)) + message.substring(1);
        return new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, uncapitalized).withHint(hint);
    }
}
