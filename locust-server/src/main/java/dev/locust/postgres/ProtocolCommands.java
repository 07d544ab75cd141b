package dev.locust.postgres;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** DEALLOCATE and DISCARD ALL, which are about what the protocol holds and so never reach the session. */
final class ProtocolCommands {
    private static final Pattern DEALLOCATE =
            Pattern.compile("(?i)DEALLOCATE\\s++(?:PREPARE\\s++)?(?:(ALL)|(\\w++)|\"([^\"]++)\")");
    private static final Pattern DISCARD = Pattern.compile("(?i)DISCARD\\s++ALL");

    private ProtocolCommands() {}

    static boolean covers(Command command) {
        return DEALLOCATE.matcher(command.sql()).matches()
                || DISCARD.matcher(command.sql()).matches();
    }

    /** Runs one that is covered, and returns its tag. */
    static String run(Command command, Namespace names, Statements statements) {
        statements.requireNotFailed();
        Matcher deallocate = DEALLOCATE.matcher(command.sql());
        if (!deallocate.matches()) {
            names.close();
            statements.run("RESET ALL");
            return "DISCARD ALL";
        }
        if (deallocate.group(1) != null) {
            names.closeStatements();
            return "DEALLOCATE ALL";
        }
        String name = deallocate.group(2) == null
                ? deallocate.group(3)
                : deallocate.group(2).toLowerCase(Locale.ROOT);
        names.statement(name);
        names.closeStatement(name);
        return "DEALLOCATE";
    }
}
