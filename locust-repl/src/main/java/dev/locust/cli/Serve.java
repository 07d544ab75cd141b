package dev.locust.cli;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.error.LocustException;
import dev.locust.server.Server;
import dev.locust.server.ServerOptions;
import dev.locust.shell.Console;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jline.utils.Signals;

/** One run of {@code locust serve}: open a database, fill it, and serve it. */
final class Serve {
    private final ServeOptions options;
    private final Console console;

    Serve(ServeOptions options, Console console) {
        this.options = options;
        this.console = console;
    }

    /** Returns after SIGTERM or SIGINT, once the clients have been seen off. */
    void untilStopped() {
        StartingData data = new StartingData(options.data);
        ServerOptions settings = options.server();
        List<Listener> listeners = options.listeners();
        try (OpenDatabase opened = options.data.open();
                Server server = new Server(opened.database(), settings)) {
            Database database = opened.database();
            // A port that is taken should not cost the wait for a long load.
            List<String> announcements = listen(server, listeners, console::warn);
            console.note(Run.describe(database));
            console.note(options.data.describeHome());
            database.warmUp();
            try (Session session = database.session()) {
                data.keepFilledTables(session, console);
                data.loadInto(session, console);
            }
            if (settings.isExposedWithoutTls()) {
                console.warn("the password and the data cross the network unencrypted; see --tls-cert");
            }
            CompletableFuture<String> stop = new CompletableFuture<>();
            // A shutdown hook could not make the exit status 0.
            Stream.of("TERM", "INT").forEach(signal -> Signals.register(signal, () -> stop.complete(signal)));
            server.start();
            // One flush, since a script may close the pipe once it has the first line.
            announcements.forEach(console.out()::println);
            console.out().flush();
            console.note("Stopping on SIG" + stop.join());
        }
    }

    /** Claims the required ports first, as one of them may be another's default. Returns a line for each, in their order. */
    static List<String> listen(Server server, List<Listener> listeners, Consumer<String> warnings) {
        Map<Listener, InetSocketAddress> addresses = new HashMap<>();
        for (Listener listener : listeners.stream()
                .sorted(Comparator.comparing(Listener::isRequired).reversed())
                .toList()) {
            try {
                addresses.put(listener, server.listen(listener.protocol(), listener.port()));
            } catch (LocustException e) {
                if (listener.isRequired()) {
                    throw e.withHint("Choose another port with " + listener.option() + "; 0 takes any free one.");
                }
                warnings.accept(e.getMessage() + "; " + listener.name() + " is off. " + listener.option()
                        + " chooses another port");
            }
        }
        return listeners.stream()
                .filter(addresses::containsKey)
                .map(listener -> "Listening on %s (%s)"
                        .formatted(Server.describe(Objects.requireNonNull(addresses.get(listener))), listener.name()))
                .toList();
    }
}
