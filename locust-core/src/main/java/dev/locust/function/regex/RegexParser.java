package dev.locust.function.regex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the structure of a pattern: its choices, groups, flags and repeats. */
final class RegexParser {
    private static final int MAX_LENGTH = 20_000;
    private static final int MAX_DEPTH = 200;
    private static final int MAX_COUNT = 1_000;

    private final PatternScanner scanner;
    private Flags flags;
    private int groupCount;

    private record Flags(boolean ignoresCase, boolean isMultiline, boolean dotTakesNewline, boolean isLazy) {
        @Nullable
        Flags with(int letter, boolean on) {
            return switch (letter) {
                case 'i' -> new Flags(on, isMultiline, dotTakesNewline, isLazy);
                case 'm' -> new Flags(ignoresCase, on, dotTakesNewline, isLazy);
                case 's' -> new Flags(ignoresCase, isMultiline, on, isLazy);
                case 'U' -> new Flags(ignoresCase, isMultiline, dotTakesNewline, on);
                default -> null;
            };
        }
    }

    RegexParser(String pattern, RegexOptions options) {
        scanner = new PatternScanner(pattern);
        flags = new Flags(options.ignoresCase(), options.isMultiline(), options.dotTakesNewline(), false);
        if (pattern.length() > MAX_LENGTH) {
            throw scanner.tooLarge("is longer than " + MAX_LENGTH + " characters");
        }
    }

    Program parse() {
        Node root = choice(0);
        if (scanner.hasMore()) {
            throw scanner.invalid("unexpected )");
        }
        return new Program(root, groupCount, scanner);
    }

    private Node choice(int depth) {
        List<Node> options = new ArrayList<>();
        do {
            options.add(sequence(depth));
        } while (scanner.take("|"));
        return options.size() == 1 ? options.getFirst() : new Node.Choice(options);
    }

    private Node sequence(int depth) {
        List<Node> parts = new ArrayList<>();
        boolean mayRepeat = false;
        while (scanner.hasMore() && !scanner.sees("|") && !scanner.sees(")")) {
            int[] counts = scanner.counts();
            if (counts == null) {
                int before = parts.size();
                addAtom(parts, depth);
                mayRepeat = parts.size() > before;
            } else if (!mayRepeat) {
                throw scanner.invalid("a repeat has nothing to repeat");
            } else if (counts[0] > Math.min(counts[1], MAX_COUNT)
                    || (counts[1] > MAX_COUNT && counts[1] != Node.Repeat.UNBOUNDED)) {
                throw scanner.invalid("the counts of a repeat must be in order, and at most " + MAX_COUNT);
            } else {
                parts.add(new Node.Repeat(parts.removeLast(), counts[0], counts[1], scanner.take("?") == flags.isLazy));
                mayRepeat = false;
            }
        }
        return parts.size() == 1 ? parts.getFirst() : new Node.Sequence(parts);
    }

    private void addAtom(List<Node> parts, int depth) {
        Anchor anchor = anchor();
        if (anchor != null) {
            parts.add(new Node.Assertion(anchor));
        } else if (scanner.take("(")) {
            addGroup(parts, depth + 1);
        } else if (scanner.take(".")) {
            parts.add(new Node.Letter(flags.dotTakesNewline ? CodePoints.ALL : NamedClasses.NEWLINE.negated()));
        } else if (scanner.take("\\Q")) {
            while (scanner.hasMore() && !scanner.take("\\E")) {
                parts.add(new Node.Letter(scanner.verbatim(flags.ignoresCase)));
            }
        } else {
            parts.add(new Node.Letter(scanner.set(flags.ignoresCase)));
        }
    }

    private @Nullable Anchor anchor() {
        if (scanner.take("^")) {
            return flags.isMultiline ? Anchor.LINE_START : Anchor.TEXT_START;
        }
        if (scanner.take("$")) {
            return flags.isMultiline ? Anchor.LINE_END : Anchor.TEXT_END;
        }
        if (scanner.take("\\A")) {
            return Anchor.TEXT_START;
        }
        if (scanner.take("\\z")) {
            return Anchor.TEXT_END;
        }
        return scanner.take("\\b") ? Anchor.WORD_EDGE : scanner.take("\\B") ? Anchor.NO_WORD_EDGE : null;
    }

    private void addGroup(List<Node> parts, int depth) {
        if (depth > MAX_DEPTH) {
            throw scanner.tooLarge("nests groups more than " + MAX_DEPTH + " deep");
        }
        Flags outer = flags;
        boolean captures = scanner.takeGroupName() || !scanner.take("?");
        if (!captures) {
            readFlags();
            if (scanner.take(")")) {
                return;
            }
            scanner.expect(":");
        }
        int number = captures ? ++groupCount : 0;
        Node body = choice(depth);
        scanner.expect(")");
        flags = outer;
        parts.add(captures ? new Node.Group(body, number) : body);
    }

    private void readFlags() {
        boolean on = true;
        while (!scanner.sees(":") && !scanner.sees(")")) {
            on = on && !scanner.take("-");
            Flags changed = flags.with(scanner.next(), on);
            if (changed == null) {
                throw scanner.invalid("unknown flag after (?");
            }
            flags = changed;
        }
    }
}
