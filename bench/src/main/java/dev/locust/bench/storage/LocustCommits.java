package dev.locust.bench.storage;

import dev.locust.api.Appender;
import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Locust in a directory, with its default settings. */
final class LocustCommits implements CommitTarget {
    private final Database database;

    LocustCommits(Path folder, int threads) {
        this.database = Database.builder().threads(threads).directory(folder).open();
    }

    @Override
    public Client appender() {
        Session session = database.session();
        Appender appender = session.appender("events");
        return new Client() {
            @Override
            public void commit(long from, long to) {
                for (long id = from; id < to; id++) {
                    appender.append(id)
                            .append(CommitTarget.kindOf(id))
                            .append(CommitTarget.amountOf(id))
                            .endRow();
                }
                appender.commit();
            }

            @Override
            public void close() {
                session.close();
            }
        };
    }

    @Override
    public Client statements() {
        Session session = database.session();
        return new Client() {
            @Override
            public void commit(long from, long to) {
                session.execute(CommitTarget.insertOf(from, to)).close();
            }

            @Override
            public void close() {
                session.close();
            }
        };
    }

    @Override
    public void execute(String sql) {
        try (Session session = database.session()) {
            session.execute(sql).close();
        }
    }

    @Override
    public List<Long> numbers(String sql) {
        try (Session session = database.session();
                Result result = session.execute(sql)) {
            result.next();
            return IntStream.range(0, result.columns().size())
                    .mapToObj(result::getLong)
                    .toList();
        }
    }

    @Override
    public void close() {
        database.close();
    }
}
