package dev.locust.files;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileAccess;
import dev.locust.format.Input;
import dev.locust.runtime.Cancellation;
import dev.locust.type.ValueText;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Turns the paths that users write into files. */
public final class FileNames {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern COMPRESSION = Pattern.compile("(?i)(?<=.)\\.(gz|zst|zstd)$");
    private static final String ANY_DEPTH = "**";

    private final FileAccess access;
    private final Cancellation cancellation;
    private final Map<String, Input.File> found = new TreeMap<>();

    private FileNames(FileAccess access, Cancellation cancellation) {
        this.access = access;
        this.cancellation = cancellation;
    }

    /** The last name of a path, without its extensions. */
    public static String stem(String path) {
        return uncompressed(path.substring(path.lastIndexOf('/') + 1)).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Whether a name ends as those of data files do. */
    public static boolean looksLikeFile(String name) {
        return uncompressed(name).matches("(?is).+\\.(csv|tsv|txt|json|jsonl|ndjson|parquet)");
    }

    /** In lower case, and before that of a compression. */
    static String extension(String path) {
        String name = uncompressed(path);
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    private static String uncompressed(String name) {
        return COMPRESSION.matcher(name).replaceFirst("");
    }

    /** Where a path that a user wrote leads, if the session may go there. */
    public static Input.File resolve(String text, FileAccess access) {
        return access.resolve(pathOf(text, access));
    }

    /** The files that the patterns match, those of each in the order of their paths. A file's own name always matches it. */
    public static List<Input.File> expand(List<String> patterns, FileAccess access, Cancellation cancellation) {
        List<Input.File> files = new ArrayList<>();
        for (String pattern : patterns) {
            Path path = pathOf(pattern, access);
            Input.File literal = access.resolve(path);
            if (!WILDCARD.matcher(pattern).find() || Files.exists(literal.path())) {
                files.add(literal);
                continue;
            }
            FileNames search = new FileNames(access, cancellation);
            search.match(Objects.requireNonNullElse(path.getRoot(), Path.of("")), path, 0);
            if (search.found.isEmpty()) {
                throw new LocustException(ErrorCode.UNDEFINED_FILE, "no file matches " + ValueText.quote(pattern));
            }
            files.addAll(search.found.values());
        }
        return files;
    }

    private static Path pathOf(String text, FileAccess access) {
        if (text.isEmpty()) {
            throw new LocustException(ErrorCode.UNDEFINED_FILE, "a file's name cannot be empty");
        }
        if (text.matches("(?s)\\p{Alnum}{2,}://.*")) {
            throw new LocustException(
                    ErrorCode.FEATURE_NOT_SUPPORTED,
                    "cannot use " + ValueText.quote(text) + ": files must be on this machine");
        }
        try {
            return FileAccess.isUnconfined(access) && text.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), text.substring(2))
                    : Path.of(text);
        } catch (InvalidPathException e) {
            throw new LocustException(
                    ErrorCode.UNDEFINED_FILE, "cannot use file " + ValueText.quote(text) + ": " + e.getReason(), e);
        }
    }

    /** Matches the pattern's names from the given one on, starting at a place that those before it have matched. */
    private void match(Path place, Path pattern, int depth) {
        cancellation.check();
        if (depth == pattern.getNameCount()) {
            Input.File file = access.resolve(place);
            if (Files.isRegularFile(file.path())) {
                found.put(file.name(), file);
            }
            return;
        }
        String name = pattern.getName(depth).toString();
        if (!WILDCARD.matcher(name).find()) {
            match(place.resolve(name), pattern, depth + 1);
        } else if (name.equals(ANY_DEPTH)) {
            match(place, pattern, depth + 1);
            for (Path entry : entries(place, "*")) {
                // Links are not followed, so that none can lead in a circle.
                boolean descends = Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
                if (descends || depth + 1 == pattern.getNameCount()) {
                    match(place.resolve(entry.getFileName()), pattern, descends ? depth : depth + 1);
                }
            }
        } else {
            entries(place, name).forEach(entry -> match(place.resolve(entry.getFileName()), pattern, depth + 1));
        }
    }

    /** As in a shell, a hidden name matches only a pattern that starts with a dot. */
    private List<Path> entries(Path directory, String glob) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> all =
                Files.newDirectoryStream(access.resolve(directory).path())) {
            Glob matcher = new Glob(glob);
            for (Path entry : all) {
                String name = entry.getFileName().toString();
                if ((glob.startsWith(".") || !name.startsWith(".")) && matcher.matches(name)) {
                    entries.add(entry);
                }
            }
        } catch (NoSuchFileException | NotDirectoryException _) {
            // Nothing matches there.
        } catch (IOException | DirectoryIteratorException e) {
            throw new LocustException(
                    ErrorCode.IO_ERROR, "cannot list the directory " + ValueText.quote(directory.toString()), e);
        }
        return entries;
    }
}
