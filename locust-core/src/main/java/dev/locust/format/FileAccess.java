package dev.locust.format;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Which files a session may read and write. Every path that a user gives goes through {@link #resolve}.
 *
 * <p>A confined path is walked one name at a time, and refused at its first step out of the directory. Nothing outside
 * is ever looked at, so a refusal cannot tell what exists there.
 */
public sealed interface FileAccess {
    FileAccess ANY = new Any();
    FileAccess NONE = new None();

    /** Where the file is, or would be if it were created. Refuses with SQLSTATE 42501. */
    Input.File resolve(Path path);

    /** Only files in the directory and below it. Relative paths start there. */
    static FileAccess under(Path directory) {
        try {
            if (!Files.isDirectory(directory)) {
                throw new LocustException(ErrorCode.UNDEFINED_FILE, "directory " + directory + " does not exist");
            }
            return new Under(directory.toAbsolutePath(), directory.toRealPath());
        } catch (IOException e) {
            throw new LocustException(ErrorCode.IO_ERROR, "cannot read directory " + directory, e);
        }
    }

    /** The same, without the files that make up an open database. */
    static FileAccess except(FileAccess access, Predicate<Path> isOfDatabase) {
        return new Except(access, isOfDatabase);
    }

    /** Whether paths mean what they do in the user's shell. */
    static boolean isUnconfined(FileAccess access) {
        return access instanceof Any || (access instanceof Except except && isUnconfined(except.others()));
    }

    private static LocustException refusal(Path path, String reason) {
        return new LocustException(
                ErrorCode.INSUFFICIENT_PRIVILEGE,
                "cannot use file " + ValueText.quote(path.toString()) + ": " + reason);
    }

    record Any() implements FileAccess {
        @Override
        public Input.File resolve(Path path) {
            return new Input.File(path);
        }
    }

    /** Writing such a file would lose data, and even reading the lock file would free the lock. */
    record Except(FileAccess others, Predicate<Path> isOfDatabase) implements FileAccess {
        @Override
        public Input.File resolve(Path path) {
            Input.File file = others.resolve(path);
            if (isOfDatabase.test(file.path())) {
                throw refusal(path, "it is a part of the open database");
            }
            return file;
        }
    }

    record None() implements FileAccess {
        @Override
        public Input.File resolve(Path path) {
            throw refusal(path, "this session has no access to files")
                    .withHint("A server gives access to one directory with --files-dir.");
        }
    }

    /** The directory as it was named, and without symbolic links. */
    record Under(Path named, Path real) implements FileAccess {
        private static final int MAX_LINKS = 40;

        @Override
        public Input.File resolve(Path path) {
            Deque<Path> names = new ArrayDeque<>();
            Path place = enter(real, path, names);
            for (int links = 0; !names.isEmpty(); ) {
                // The place so far has no link in it, so `..` means what it seems to.
                Path next = place.resolve(names.pop()).normalize();
                if (!next.startsWith(real) && !real.startsWith(next)) {
                    throw outside(path);
                }
                if (!Files.isSymbolicLink(next)) {
                    place = next;
                } else if (++links <= MAX_LINKS) {
                    place = enter(place, target(next, path), names);
                } else {
                    throw refusal(path, "too many symbolic links");
                }
            }
            if (!place.startsWith(real)) {
                throw outside(path);
            }
            return new Input.File(path.toString(), place);
        }

        /** Puts the path's names in front of the others, and returns the place where they start. */
        private Path enter(Path current, Path path, Deque<Path> names) {
            boolean startsAsNamed = path.startsWith(named);
            for (int i = path.getNameCount() - 1; i >= (startsAsNamed ? named.getNameCount() : 0); i--) {
                names.push(path.getName(i));
            }
            return startsAsNamed ? real : Objects.requireNonNullElse(path.getRoot(), current);
        }

        private static Path target(Path link, Path path) {
            try {
                return Files.readSymbolicLink(link);
            } catch (IOException _) {
                throw refusal(path, "a symbolic link cannot be read");
            }
        }

        private static LocustException outside(Path path) {
            return refusal(path, "it is outside the directory that this session may use")
                    .withHint("Give a path relative to that directory.");
        }
    }
}
