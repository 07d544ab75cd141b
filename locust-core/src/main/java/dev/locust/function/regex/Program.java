package dev.locust.function.regex;

import java.util.ArrayList;
import java.util.List;

/** A pattern as a nondeterministic automaton, with its counted repeats written out. */
final class Program {
    private static final int MAX_STEPS = 5_000;

    private final List<Step> steps = new ArrayList<>();
    private final PatternScanner source;
    private final List<Node> parts;
    private final int groupCount;
    private final Step first;
    private boolean hasLoop;
    private boolean hasEmptyLoop;
    private int emptyParts;

    Program(Node root, int groupCount, PatternScanner source) {
        this.source = source;
        this.groupCount = groupCount;
        this.parts = root.flattened();
        this.first = compile(root, add(Step.Kind.MATCH));
    }

    Step first() {
        return first;
    }

    /** By id. */
    List<Step> steps() {
        return steps;
    }

    int groupCount() {
        return groupCount;
    }

    /** The start and the end of the match, and then those of each group that can be asked for. */
    int slotCount() {
        return 2 * (Math.min(groupCount, RegexMatcher.MAX_GROUP) + 1);
    }

    /** Whether a step leads back to an earlier one. A run is a single step. */
    boolean hasLoop() {
        return hasLoop;
    }

    /** Whether a loop can go round without taking a letter. */
    boolean hasEmptyLoop() {
        return hasEmptyLoop;
    }

    /** Whether a match can only start where the text does. */
    boolean isAnchored() {
        return !parts.isEmpty() && parts.getFirst().equals(new Node.Assertion(Anchor.TEXT_START));
    }

    /** The plain words that every match holds. The first is what it starts with, and any may be empty. */
    List<String> words() {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        for (Node part : parts) {
            int letter = part instanceof Node.Letter(CodePoints set) ? set.single() : -1;
            if (letter >= 0 && Character.getType(letter) != Character.SURROGATE) {
                word.appendCodePoint(letter);
            } else {
                words.add(word.toString());
                word.setLength(0);
            }
        }
        words.add(word.toString());
        return words;
    }

    /** Works from the end, so that each step is made knowing the one after it. */
    private Step compile(Node node, Step next) {
        Step entry = switch (node) {
            case Node.Letter(CodePoints set) -> taking(Step.Kind.LETTER, set, next);
            case Node.Assertion(Anchor anchor) -> {
                Step step = add(Step.Kind.ANCHOR);
                step.anchor = anchor;
                step.next = next;
                yield step;
            }
            case Node.Sequence(List<Node> inOrder) -> {
                Step rest = next;
                for (Node part : inOrder.reversed()) {
                    rest = compile(part, rest);
                }
                yield rest;
            }
            case Node.Choice(List<Node> options) -> {
                Step rest = compile(options.getLast(), next);
                for (int i = options.size() - 2; i >= 0; i--) {
                    rest = link(add(Step.Kind.FORK), compile(options.get(i), next), rest, true);
                }
                yield rest;
            }
            case Node.Group(Node body, int number) ->
                number > RegexMatcher.MAX_GROUP
                        ? compile(body, next)
                        : save(2 * number, compile(body, save(2 * number + 1, next)));
            case Node.Repeat repeat -> repeat(repeat, next);
        };
        // Repeats of nothing make no steps, yet take time to write out.
        if (entry.id == next.id) {
            emptyParts++;
            checkSize();
        }
        return entry;
    }

    private Step repeat(Node.Repeat repeat, Step next) {
        Step rest = next;
        int copies = repeat.min();
        if (repeat.max() != Node.Repeat.UNBOUNDED) {
            for (int i = repeat.min(); i < repeat.max(); i++) {
                rest = link(add(Step.Kind.FORK), compile(repeat.body(), rest), next, repeat.isGreedy());
            }
        } else if (repeat.isGreedy() && repeat.body() instanceof Node.Letter(CodePoints set)) {
            rest = taking(Step.Kind.RUN, set, next);
        } else {
            boolean canBeEmpty = repeat.body().canBeEmpty();
            hasLoop = true;
            hasEmptyLoop |= canBeEmpty;
            Step loop = add(Step.Kind.FORK);
            Step body = compile(repeat.body(), loop);
            link(loop, body, next, repeat.isGreedy());
            rest = copies > 0 ? body : canBeEmpty ? link(add(Step.Kind.FORK), body, next, repeat.isGreedy()) : loop;
            copies--;
        }
        for (int i = 0; i < copies; i++) {
            rest = compile(repeat.body(), rest);
        }
        return rest;
    }

    private static Step link(Step fork, Step more, Step done, boolean prefersMore) {
        fork.next = prefersMore ? more : done;
        fork.other = prefersMore ? done : more;
        return fork;
    }

    private Step taking(Step.Kind kind, CodePoints set, Step next) {
        Step step = add(kind);
        step.takes(set, next);
        return step;
    }

    private Step save(int slot, Step next) {
        Step step = add(Step.Kind.SAVE);
        step.slot = slot;
        step.next = next;
        return step;
    }

    private Step add(Step.Kind kind) {
        checkSize();
        steps.add(new Step(kind, steps.size()));
        return steps.getLast();
    }

    private void checkSize() {
        if (steps.size() + emptyParts > MAX_STEPS) {
            throw source.tooLarge("has more than " + MAX_STEPS + " steps once its repeats are written out");
        }
    }
}
