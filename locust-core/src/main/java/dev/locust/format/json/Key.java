package dev.locust.format.json;

import com.fasterxml.jackson.core.io.SerializedString;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key as it is spelled in one place of the nesting. It remembers which key came next, so that in rows of the same
 * shape a key is found by one comparison of bytes.
 *
 * @param <C> what the reader's owner keeps for a column
 */
final class Key<C> {
    /** The name of the column for a top-level key that is empty. */
    private static final String UNNAMED = "unnamed";

    final SerializedString spelling;

    /** The name in quotes and its colon, for {@link PlainTokens#afterText}. */
    final byte[] lead;

    final String path;
    final int depth;
    final boolean keepsObjects;

    @Nullable
    Key<C> firstChild;

    @Nullable
    Key<C> next;

    @Nullable
    Slot<C> slot;

    final Map<String, Key<C>> children = new HashMap<>();

    /** A column, shared by all the keys that name it, and its latest cell. */
    static final class Slot<C> {
        final C column;
        long row = -1;
        int cell;

        Slot(C column) {
            this.column = column;
        }
    }

    private Key(String name, String path, int depth, boolean keepsObjects) {
        this.spelling = new SerializedString(name);
        this.lead = PlainTokens.padded(
                ("\"" + new String(spelling.asQuotedChars()) + "\":").getBytes(StandardCharsets.UTF_8));
        this.path = path;
        this.depth = depth;
        this.keepsObjects = keepsObjects;
    }

    /** Stands for the row itself. */
    static <C> Key<C> root() {
        return new Key<>("", "", 0, false);
    }

    Key<C> addChild(String name, int offset, JsonOptions options) throws Fault {
        String childPath = depth > 0 ? path + "." + name : name.isEmpty() ? UNNAMED : name;
        if (childPath.length() > Limits.NAME_LENGTH) {
            throw new Fault(offset, null, Limits.name());
        }
        if (name.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw Strings.loneSurrogate(offset);
        }
        boolean isWhole =
                depth + 1 >= options.maxDepth() || options.wholeObjects().contains(Names.fold(childPath));
        Key<C> child = new Key<>(name, childPath, depth + 1, isWhole);
        children.put(name, child);
        return child;
    }
}
