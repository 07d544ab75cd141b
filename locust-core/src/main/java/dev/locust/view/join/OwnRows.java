package dev.locust.view.join;

import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.view.node.Change;
import dev.locust.view.node.Node;
import dev.locust.view.node.Round;
import dev.locust.view.node.Stateful;
import dev.locust.view.state.RowStore;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The output of a node, stored for one join. */
public final class OwnRows implements Stored, Stateful {
    private final Node input;
    private final List<Integer> ids;
    private final Set<List<Integer>> keys;
    private final RowStore store;

    /** The ids name the input's columns. */
    public OwnRows(Node input, List<Integer> ids, Set<List<Integer>> keys, MemoryAccount memory) {
        this.input = input;
        this.ids = ids;
        this.keys = keys;
        this.store = new RowStore(ids, input.types(), 0, memory);
        store.addKeys(keys);
    }

    @Override
    public Change step(Round round) {
        round.store(round.changeOf(input), input.types(), store);
        return Change.NONE;
    }

    @Override
    public RowStore store() {
        return store;
    }

    @Override
    public List<Field> fields() {
        return input.fields();
    }

    @Override
    public String describe() {
        return "Store" + indexes();
    }

    private String indexes() {
        return keys.stream()
                .filter(key -> !key.isEmpty())
                .map(key -> key.stream()
                        .map(id -> fields().get(ids.indexOf(id)).name())
                        .collect(Collectors.joining(", ", ", index on (", ")")))
                .collect(Collectors.joining());
    }

    @Override
    public List<Node> inputs() {
        return List.of(input);
    }

    @Override
    public String stateName() {
        return "rows to join" + indexes();
    }

    @Override
    public long stateRows() {
        return store.liveCount();
    }

    @Override
    public long stateBytes() {
        return store.sizeBytes();
    }
}
