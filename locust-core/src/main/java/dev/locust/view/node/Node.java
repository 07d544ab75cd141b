package dev.locust.view.node;

import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;

/** An operator that turns changes of its inputs into the change of its output. */
public interface Node {
    List<Field> fields();

    /**
     * Brings the node's state up to date, and tells how its output changes. In an initial round that is all of it.
     * Only {@link Round#changeOf} calls this.
     */
    Change step(Round round);

    /** For {@code :explain}: what it does, in one line. */
    String describe();

    List<Node> inputs();

    default List<Type> types() {
        return fields().stream().map(Field::type).toList();
    }
}
