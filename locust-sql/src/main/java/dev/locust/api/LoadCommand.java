package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The argument of {@code :load FILE [AS TABLE]}, which a front end answers with {@link Session#load}. */
public record LoadCommand(Path file, String table) {
    private static final int MAX_LENGTH = 16 << 10;
    private static final Pattern TABLE_CLAUSE = Pattern.compile("(?i)\\sAS\\s+(\"(?:[^\"]++|\"\")++\"|[^\\s'\"/]++)$");

    /** The file's name may be in quotes, but spaces need none. */
    public static LoadCommand parse(String argument) {
        if (argument.length() > MAX_LENGTH) {
            throw misuse("cannot use a name that long");
        }
        String text = argument.strip();
        Matcher clause = TABLE_CLAUSE.matcher(text);
        boolean namesTable = clause.find();
        String name = unquoted(namesTable ? text.substring(0, clause.start()).strip() : text);
        if (name.isEmpty()) {
            throw misuse("needs a file");
        }
        try {
            Path file = Path.of(name);
            return new LoadCommand(file, namesTable ? unquoted(clause.group(1)) : tableNameOf(file));
        } catch (InvalidPathException e) {
            throw misuse("cannot use that file name: " + e.getReason());
        }
    }

    /** The file's name without its extensions, as a name that needs no quotes: {@code nyc-taxi.csv.gz} is nyc_taxi. */
    public static String tableNameOf(Path file) {
        String name = String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)\\.gz$", "")
                .replaceFirst("(?<=.)\\.\\p{Alpha}\\p{Alnum}*$", "")
                .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "_");
        return Character.isDigit(name.codePointAt(0)) ? "t_" + name : name;
    }

    private static String unquoted(String text) {
        for (String quote : List.of("'", "\"")) {
            if (text.length() >= 2 && text.startsWith(quote) && text.endsWith(quote)) {
                return text.substring(1, text.length() - 1).replace(quote + quote, quote);
            }
        }
        return text;
    }

    private static LocustException misuse(String problem) {
        return new LocustException(ErrorCode.SYNTAX_ERROR, ":load " + problem).withHint("Usage: :load FILE [AS TABLE]");
    }
}
