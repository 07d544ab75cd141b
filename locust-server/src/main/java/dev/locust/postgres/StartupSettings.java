package dev.locust.postgres;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings that a client asks for in its startup message. */
final class StartupSettings {
    private static final Pattern OPTION =
            Pattern.compile("\\s*+(?:-c\\s*+|--)([\\w.-]++)=((?:[^\\s\\\\]|\\\\.)*+)\\s*+");
    private static final Set<String> NO = Set.of("false", "off", "no", "0");

    private StartupSettings() {}

    static void apply(Map<String, String> parameters, Statements statements) {
        parameters.forEach((name, value) -> {
            switch (name) {
                // There is one database, and all who know the password are alike.
                case "user", "database" -> {}
                case "options" -> applyOptions(value, statements);
                case "replication" -> {
                    if (!NO.contains(value)) {
                        throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "replication is not supported");
                    }
                }
                default -> set(name, value, statements);
            }
        });
    }

    private static void applyOptions(String options, Statements statements) {
        Matcher option = OPTION.matcher(options.strip());
        for (int at = 0; at < option.regionEnd(); at = option.end()) {
            if (!option.region(at, option.regionEnd()).lookingAt()) {
                throw new LocustException(ErrorCode.SYNTAX_ERROR, "cannot read the options \"" + options + "\"")
                        .withHint("Write each as -c name=value.");
            }
            set(option.group(1).replace('-', '_'), option.group(2).replaceAll("\\\\(.)", "$1"), statements);
        }
    }

    private static void set(String name, String value, Statements statements) {
        statements.run("SET \"" + name.replace("\"", "\"\"") + "\" = '" + value.replace("'", "''") + "'");
    }
}
