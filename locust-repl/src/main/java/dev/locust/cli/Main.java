package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.render.TextOutput;
import dev.locust.shell.Console;
import java.io.File;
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
            CommandOptions options = optionsOf(arguments.length == 0 ? "" : arguments[0]);
            CommandLine commandLine =
                    new CommandLine(options).setExpandAtFiles(false).setPosixClusteredShortOptionsAllowed(false);
            commandLine.parseArgs(Arrays.copyOfRange(arguments, options instanceof Options ? 0 : 1, arguments.length));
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
            return switch (options) {
                case Options run -> new Run(run, console).execute() ? SUCCESS : FAILURE;
                case CheckOptions check -> new Check(check, console).execute() ? SUCCESS : FAILURE;
                case ServeOptions serve -> {
                    new Serve(serve, console).untilStopped();
                    yield SUCCESS;
                }
            };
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

    private static CommandOptions optionsOf(String firstArgument) {
        return switch (firstArgument) {
            case "serve" -> new ServeOptions();
            case "check" -> new CheckOptions();
            default -> new Options();
        };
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
                hint = hintAtStray(argument, error.getCommandLine().getCommand());
            } else if (!unmatched.getSuggestions().isEmpty()) {
                hint = "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
            }
        }
        String uncapitalized = Character.toLowerCase(message.charAt(0)) + message.substring(1);
        return new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, uncapitalized).withHint(hint);
    }

    private static String hintAtStray(String argument, CommandOptions options) {
        if (options instanceof CheckOptions) {
            return "locust check takes one directory.";
        }
        if (argument.equals("serve") || argument.equals("check")) {
            return argument + " comes first, before the options.";
        }
        return new File(argument).isDirectory()
                ? "The directory of a database follows --db."
                : "Data files follow --load, a script follows -f, and SQL follows -c, in quotes.";
    }
}
