package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.format.FileAccess;
import dev.locust.format.Input;
import dev.locust.runtime.Cancellation;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The argument of {@code :load FILE [AS TABLE] [NAME=VALUE]...}, which a front end answers with {@link Session#load}.
 */
public record LoadCommand(Path file, String table, LoadOptions options) {
    private static final int MAX_LENGTH = 16 << 10;
    private static final Pattern QUOTED_FILE = Pattern.compile("(?:" + LoadSettings.QUOTED + ")(?=\\s|$)");
    private static final Pattern TABLE_CLAUSE = Pattern.compile("(?i)\\sAS\\s+(\"(?:[^\"]++|\"\")++\"|[^\\s'\"/]++)$");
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
        String name = LoadSettings.unquoted(
                namesTable ? text.substring(0, clause.start()).strip() : text);
        if (name.isEmpty()) {
            throw misuse("needs a file");
        }
        try {
            Path file = Path.of(name);
            String table = namesTable ? LoadSettings.unquoted(clause.group(1)) : tableNameOf(file);
            return new LoadCommand(file, table, LoadSettings.parse(whole.substring(optionsStart)));
        } catch (InvalidPathException e) {
            throw misuse("cannot use that file name: " + e.getReason());
        }
    }

    private static int optionsStart(String text) {
        Matcher quoted = QUOTED_FILE.matcher(text);
        Matcher option = LoadSettings.START.matcher(text);
        return option.find(quoted.lookingAt() ? quoted.end() : 0) ? option.start() : text.length();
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

    /** This machine's files that the paths or globs name, for a front end that reads them itself. */
    public static List<Path> filesOf(List<Path> patterns) {
        List<String> texts = patterns.stream().map(Path::toString).toList();
        return FileNames.expand(texts, FileAccess.ANY, new Cancellation()).stream()
                .map(Input.File::path)
                .toList();
    }

    private static String withoutWildcards(String name) {
        return plain(WILDCARD.matcher(name).replaceAll("_"))
                .replaceAll("_+", "_")
                .replaceAll("^_|_$", "");
    }

    private static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "_");
    }

    private static LocustException misuse(String problem) {
        return new LocustException(ErrorCode.SYNTAX_ERROR, ":load " + problem)
                .withHint("Usage: :load FILE [AS TABLE] [NAME=VALUE]...");
    }
}
