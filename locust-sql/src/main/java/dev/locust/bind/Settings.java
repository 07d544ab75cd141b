package dev.locust.bind;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.Identifier;
import dev.locust.parse.Spelling;
import java.util.List;
import java.util.Locale;

/** What SET can change in a session. */
public record Settings(MissingColumns missingColumns) {
    public static final Settings DEFAULTS = new Settings(MissingColumns.ERROR);

    private static final String MISSING_COLUMNS = "missing_columns";

    /** What the name of a column that does not exist means. */
    public enum MissingColumns {
        ERROR,
        NULL
    }

    /** These settings after {@code SET name = value}. */
    Settings with(Identifier name, Identifier value) {
        if (!name.text().equalsIgnoreCase(MISSING_COLUMNS)) {
            boolean near =
                    !Spelling.nearMisses(name.text(), List.of(MISSING_COLUMNS)).isEmpty();
            throw new LocustException(ErrorCode.UNDEFINED_OBJECT, "setting \"" + name.text() + "\" does not exist")
                    .at(name.position())
                    .withHint(
                            near
                                    ? "Did you mean " + MISSING_COLUMNS + "?"
                                    : "The only setting is " + MISSING_COLUMNS + ".");
        }
        return switch (value.text().toLowerCase(Locale.ROOT)) {
            case "error", "default" -> new Settings(MissingColumns.ERROR);
            case "null" -> new Settings(MissingColumns.NULL);
            default ->
                throw new LocustException(
                                ErrorCode.INVALID_PARAMETER_VALUE,
                                MISSING_COLUMNS + " cannot be \"" + value.text() + "\"")
                        .at(value.position())
                        .withHint("It is 'error' or 'null'.");
        };
    }
}
