package dev.locust.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import java.io.ByteArrayOutputStream;
import java.util.function.BiConsumer;

/** Renders the results of real queries to strings. */
final class Rendering implements AutoCloseable {
    private final Database database = Database.open();
    final Session session = database.session();

    static Screen terminal(int width) {
        return Screen.terminal(false, () -> width);
    }

    void run(String sql, Object... parameters) {
        session.execute(sql, parameters).close();
    }

    String write(Format format, String sql) {
        return write(format, sql, Screen.NONE, Format.ALL_ROWS);
    }

    String write(Format format, String sql, Screen screen, int rowLimit) {
        return capture(sql, (result, out) -> copy(result, format.open(result.columns(), out, screen, rowLimit)));
    }

    String writeWhole(String sql, int width) {
        return capture(
                sql, (result, out) -> copy(result, Format.TABLE.openWhole(result.columns(), out, terminal(width))));
    }

    private static void copy(Result result, RowWriter writer) {
        while (result.next()) {
            writer.write(result);
        }
        writer.finish();
    }

    String chart(String sql, int width) {
        return capture(sql, (result, out) -> {
            Chart chart = new Chart(result.columns());
            while (result.next()) {
                chart.add(result);
            }
            chart.draw(out, terminal(width));
        });
    }

    private String capture(String sql, BiConsumer<Result, TextOutput> renderer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        TextOutput out = new TextOutput(bytes, () -> {});
        try (Result result = session.execute(sql)) {
            renderer.accept(result, out);
        }
        out.flush();
        return bytes.toString(UTF_8);
    }

    @Override
    public void close() {
        session.close();
        database.close();
    }
}
