package dev.locust.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.Session;
import java.util.List;

/** The input is a statement. */
final class SqlBytes implements Target {
    private Playground playground = new Playground();

    @Override
    public List<byte[]> seeds() {
        return Seeds.bytes("sql");
    }

    @Override
    public void feed(byte[] input) {
        run(new String(input, UTF_8));
    }

    void run(String sql) {
        if (playground.isWornOut()) {
            playground.close();
            playground = new Playground();
        }
        try (Session session = Playground.session(playground.database)) {
            Playground.run(session, sql);
        }
    }
}
