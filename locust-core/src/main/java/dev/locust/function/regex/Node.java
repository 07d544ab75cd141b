package dev.locust.function.regex;

import java.util.ArrayList;
import java.util.List;

/** A parsed regular expression. */
sealed interface Node {
    /** One code point out of a set. */
    record Letter(CodePoints set) implements Node {}

    record Assertion(Anchor anchor) implements Node {}

    record Sequence(List<Node> parts) implements Node {}

    /** Earlier options are preferred. */
    record Choice(List<Node> options) implements Node {}

    record Repeat(Node body, int min, int max, boolean isGreedy) implements Node {
        static final int UNBOUNDED = Integer.MAX_VALUE;
    }

    /** Numbered from 1, by its opening parenthesis. */
    record Group(Node body, int number) implements Node {}

    default boolean canBeEmpty() {
        return switch (this) {
            case Letter _ -> false;
            case Assertion _ -> true;
            case Sequence sequence -> sequence.parts.stream().allMatch(Node::canBeEmpty);
            case Choice choice -> choice.options.stream().anyMatch(Node::canBeEmpty);
            case Repeat repeat -> repeat.min == 0 || repeat.body.canBeEmpty();
            case Group group -> group.body.canBeEmpty();
        };
    }

    /** The parts that every match goes through in turn. */
    default List<Node> flattened() {
        return switch (this) {
            case Sequence sequence -> {
                List<Node> all = new ArrayList<>();
                for (Node part : sequence.parts) {
                    all.addAll(part.flattened());
                }
                yield all;
            }
            case Group group -> group.body.flattened();
            default -> List.of(this);
        };
    }
}
