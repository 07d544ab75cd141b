package dev.locust.view.node;

import dev.locust.type.Field;
import java.util.List;

/** UNION ALL: the sum of the inputs' changes. */
public record Union(List<Node> inputs) implements Node {
    @Override
    public Change step(Round round) {
        return Change.sum(inputs.stream().map(round::changeOf).toList());
    }

    @Override
    public List<Field> fields() {
        return inputs.getFirst().fields();
    }

    @Override
    public String describe() {
        return "Union";
    }
}
