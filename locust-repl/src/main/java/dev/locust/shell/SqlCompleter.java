package dev.locust.shell;

import dev.locust.api.ColumnInfo;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import dev.locust.error.LocustException;
import dev.locust.render.Escapes;
import dev.locust.render.Figures;
import dev.locust.render.Format;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/** Offers the commands, tables, columns, functions, keywords or paths that can stand at the cursor. */
final class SqlCompleter implements Completer {
    private static final Set<String> BEFORE_TABLE =
            Set.of("FROM", "JOIN", "INTO", "TABLE", "COPY", "DESCRIBE", "SUMMARIZE", ":SCHEMA", ":MEMORY");
    private static final Set<String> BEFORE_VIEW = Set.of("SUBSCRIBE", "SUBSCRIBE TO", "MATERIALIZED VIEW", ":WATCH");
    private static final Set<String> BEFORE_READER = Set.of("FROM", "JOIN");
    private static final List<String> READERS = List.of("read_csv(", "read_json(", "read_parquet(");
    private static final Pattern PLAIN_NAME =
            Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*(\\.[\\p{L}_][\\p{L}\\p{N}_]*)*");

    private final Session session;
    private final Vocabulary vocabulary;

    SqlCompleter(Session session, Vocabulary vocabulary) {
        this.session = session;
        this.vocabulary = vocabulary;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        candidates.addAll(candidatesFor(line));
    }

    /** Those that start with the word at the cursor. */
    List<Candidate> candidatesFor(ParsedLine line) {
        String word = line.word();
        return fitting(line.line(), line.cursor() - word.length(), word).stream()
                .filter(candidate -> candidate.value().regionMatches(true, 0, word, 0, word.length()))
                // The editor would put a control character on the screen as it is.
                .filter(candidate -> Escapes.visible(candidate.value()).equals(candidate.value()))
                .toList();
    }

    private List<Candidate> fitting(String buffer, int wordStart, String word) {
        List<Token> before = Token.scan(buffer.substring(0, wordStart)).stream()
                .filter(token -> !token.isBlank() || token.isOpen())
                .toList();
        if (word.startsWith(":")) {
            return commands();
        }
        if (before.isEmpty()) {
            return keywords(word);
        }
        String previous = before.getLast().text().toUpperCase(Locale.ROOT);
        if (previous.equals(":LOAD") || before.getLast().isOpen()) {
            return paths(word);
        }
        if (previous.equals(":FORMAT")) {
            return Format.spellings().stream().map(Candidate::new).toList();
        }
        List<TableInfo> tables = tables();
        String previousTwo = before.size() < 2
                ? previous
                : before.get(before.size() - 2).text().toUpperCase(Locale.ROOT) + " " + previous;
        boolean wantsView = BEFORE_VIEW.contains(previous) || BEFORE_VIEW.contains(previousTwo);
        if (wantsView || BEFORE_TABLE.contains(previous)) {
            Set<String> views = materializedViews();
            Stream<Candidate> names = tables.stream()
                    .filter(table -> !wantsView || views.contains(table.name()))
                    .map(table -> candidate(
                            spelled(table.name(), word),
                            (views.contains(table.name()) ? "materialized view, " : "")
                                    + Figures.counted(table.rowCount(), "row"),
                            true));
            // Before a letter is typed, the readers would keep a lone table from being completed.
            Stream<String> readers =
                    BEFORE_READER.contains(previous) && !word.isEmpty() ? READERS.stream() : Stream.empty();
            return Stream.concat(names, readers.map(reader -> candidate(reader, null, false)))
                    .toList();
        }
        List<Candidate> candidates = columns(mentionedIn(buffer, tables), word);
        if (!word.isEmpty() || candidates.isEmpty()) {
            vocabulary.functions().forEach(name -> candidates.add(candidate(name + "(", null, false)));
            keywords(word).stream()
                    .filter(keyword -> !vocabulary.isFunction(keyword.value()))
                    .forEach(candidates::add);
        }
        return candidates;
    }

    /** A lost connection is reported by the next statement, not in the middle of a line. */
    private List<TableInfo> tables() {
        try {
            return session.tables();
        } catch (LocustException e) {
            return List.of();
        }
    }

    private Set<String> materializedViews() {
        Set<String> names = new HashSet<>();
        try (Result views = session.execute("SELECT view_name FROM system.views WHERE materialized")) {
            while (views.next()) {
                names.add(views.getString(0));
            }
            return names;
        } catch (LocustException e) {
            return Set.of();
        }
    }

    private static List<Candidate> commands() {
        return Arrays.stream(Command.values())
                .map(command -> candidate(command.spelling(), command.description(), true))
                .toList();
    }

    /** In lower case for someone who types so. */
    private List<Candidate> keywords(String word) {
        boolean isLowerCase = !word.isEmpty() && Character.isLowerCase(word.charAt(0));
        return vocabulary.keywords().stream()
                .map(keyword -> new Candidate(isLowerCase ? keyword.toLowerCase(Locale.ROOT) : keyword))
                .toList();
    }

    /** The tables that the input names, or all of them while it names none. */
    private static List<TableInfo> mentionedIn(String buffer, List<TableInfo> tables) {
        Set<String> words = Token.scan(buffer).stream()
                .map(token -> token.text().replace("\"", "").toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        List<TableInfo> mentioned = tables.stream()
                .filter(table -> words.contains(table.name().toLowerCase(Locale.ROOT)))
                .toList();
        return mentioned.isEmpty() ? tables : mentioned;
    }

    private static List<Candidate> columns(List<TableInfo> tables, String word) {
        // What comes before a dot is a table's name or alias, or else a part of the column's own name.
        String qualifier = word.substring(0, word.indexOf('.') + 1);
        List<Candidate> candidates = new ArrayList<>();
        for (TableInfo table : tables) {
            for (ColumnInfo column : table.columns()) {
                String name = spelled(column.name(), word);
                boolean isQualified = name.regionMatches(true, 0, qualifier, 0, qualifier.length());
                candidates.add(candidate(isQualified ? name : qualifier + name, column.typeName(), false));
            }
        }
        return candidates;
    }

    private static String spelled(String name, String word) {
        boolean isPlain = !word.startsWith("\"") && PLAIN_NAME.matcher(name).matches();
        return isPlain ? name : '"' + name.replace("\"", "\"\"") + '"';
    }

    private static List<Candidate> paths(String word) {
        String folder = word.substring(0, word.lastIndexOf('/') + 1);
        boolean showsHidden = word.startsWith(".", folder.length());
        try (Stream<Path> entries = Files.list(FileLoad.pathOf(folder))) {
            return entries.map(entry -> entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
                    .filter(name -> showsHidden || !name.startsWith("."))
                    .map(name -> new Candidate(folder + name, name, null, null, null, null, false))
                    .toList();
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            return List.of();
        }
    }

    private static Candidate candidate(String value, @Nullable String description, boolean addsSpace) {
        return new Candidate(value, value, null, description, null, null, addsSpace);
    }
}
