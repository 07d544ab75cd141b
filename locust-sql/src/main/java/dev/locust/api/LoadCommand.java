package dev.locust.api;


import dev.locust.error.ErrorCode;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import dev.locust.error.LocustException;
import java.util.regex.Matcher;
import java.util.Objects;
import java.nio.file.Path;
import java.util.regex.Pattern;
import dev.locust.type.ValueText;

/**
 * The argument of {@code :load FILE [AS TABLE] [NAME=VALUE]...}, which a front end answers with {@link Session#load}.
 */
public record LoadCommand(Path file, String table, LoadOptions options) {
    private static final int MAX_LENGTH = 16 << 10;
    private static final String QUOTED = "'(?:[^']++|'')*+'|\"(?:[^\"]++|\"\")*+\"";
    private static final Pattern QUOTED_FILE = Pattern.compile("(?:" + QUOTED + ")(?=\\s|$)");
    private static final Pattern TABLE_CLAUSE = Pattern.compile("(?i)\\sAS\\s+(\"(?:[^\"]++|\"\")++\"|[^\\s'\"/]++)$");

    /** Hints spell an option as SQL does, so that works too, and so does a comma between options. */
    private static final Pattern OPTION = Pattern.compile(
            "\\s++([A-Za-z_]++)(?:\\s*+=>\\s*+|=)(?:(" + QUOTED + "|\\w++),?(?=\\s|$)|([^\\s'\"]\\S*+))");

    private static final Pattern OPTION_START = Pattern.compile("\\s[A-Za-z_]++(?:\\s*+=>|=)");
    private static final Pattern SETTING = Pattern.compile("(?s)\\s*([A-Za-z_]+)\\s*(?:=>\\s*(\\S.*?)\\s*|=(.*))");
    private static final Pattern WILDCARD = Pattern.compile("[*?]|\\[[^]]*]|\\{[^}]*}");

    /** The file's name may be in quotes, but spaces need none. */
    public static LoadCommand parse(String argument) {
        if (argument.length() > MAX_LENGTH) {
            throw misuse("cannot use a name that long");
        }
        String whole = argument.strip();
        int optionsStart = optionsStart(whole);
        String text = whole.substring(0, optionsStart).strip();
        Matcher clause = TABLE_CLAUSE.matcher(text);
        boolean namesTable = clause.find();
        String name = unquoted(namesTable ? text.substring(0, clause.start()).strip() : text);
        if (name.isEmpty()) {
            throw misuse("needs a file");
        }
        try {
            Path file = Path.of(name);
            String table = namesTable ? unquoted(clause.group(1)) : tableNameOf(file);
            return new LoadCommand(file, table, optionsIn(whole.substring(optionsStart)));
        } catch (InvalidPathException e) {
            throw misuse("cannot use that file name: " + e.getReason());
        }
    }

    private static int optionsStart(String text) {
        Matcher quoted = QUOTED_FILE.matcher(text);
        Matcher option = OPTION_START.matcher(text);
        return option.find(quoted.lookingAt() ? quoted.end() : 0) ? option.start() : text.length();
    }

    private static LoadOptions optionsIn(String text) {
        LoadOptions options = LoadOptions.defaults();
        Matcher option = OPTION.matcher(text);
        for (int at = 0; at < text.length(); at = option.end()) {
            if (!option.region(at, text.length()).lookingAt()) {
                throw misuse("cannot read an option in " + ValueText.quote(text.substring(at).strip()));
            }
            options = with(options, option.group(1), option.group(2) == null ? option.group(3) : unquoted(option.group(2)));
        }
        return options;
    }

    /** Adds one option that is written {@code name=value}, where the value is as it stands, or {@code name => 'value'}. */
    public static LoadOptions withSetting(LoadOptions options, String setting) {
        Matcher parts = SETTING.matcher(setting);
        if (!parts.matches()) {
            throw new LocustException(
                            ErrorCode.INVALID_PARAMETER_VALUE,
                            "an option is written NAME=VALUE, not " + ValueText.quote(setting))
                    .withHint("For example: header=false");
        }
        return with(options, parts.group(1), parts.group(2) == null ? parts.group(3) : unquoted(parts.group(2)));
    }

    private static LoadOptions with(LoadOptions options, String name, String value) {
        return options.with(name.toLowerCase(Locale.ROOT), value);
    }

    /**
     * The file's name without its extensions, as a name that needs no quotes: {@code nyc-taxi.csv.gz} is nyc_taxi. A
     * glob loses its wildcards, and takes its folder's name if no more is left.
     */
    public static String tableNameOf(Path file) {
        String name = String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)\\.(gz|zstd?)$", "")
                .replaceFirst("(?i)(?<=.)\\.(snappy|gz|zstd|lz4|brotli)(?=\\.parquet$)", "")
                .replaceFirst("(?<=.)\\.\\p{Alpha}[\\p{Alnum}*?]*$", "");
        if (WILDCARD.matcher(name).find()) {
            name = withoutWildcards(name);
            for (Path folder = file.getParent(); name.isEmpty() && folder != null; folder = folder.getParent()) {
                name = withoutWildcards(Objects.toString(folder.getFileName(), ""));
            }
        }
        String plain = name.isEmpty() ? "data" : plain(name);
        return Character.isDigit(plain.codePointAt(0)) ? "t_" + plain : plain;
    }

    private static String withoutWildcards(String name) {
        return plain(WILDCARD.matcher(name).replaceAll("_")).replaceAll("_+", "_").replaceAll("^_|_$", "");
    }

    private static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "_");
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
        return new LocustException(ErrorCode.SYNTAX_ERROR, ":load " + problem)
                .withHint("Usage: :load FILE [AS TABLE] [NAME=VALUE]...");
    }
}
