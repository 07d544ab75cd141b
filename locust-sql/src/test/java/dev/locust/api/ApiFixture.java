package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;

/** A database with small partitions, which must give back all its memory when it closes. */
abstract class ApiFixture {
    final Database database = Database.builder().threads(2).partitionSize(1000).open();
    final Session session = database.session();

    @AfterEach
    void closeDatabase() {
        database.close();
        assertThat(database.memory().usedBytes()).isZero();
    }

    /** Each row as its values' texts, joined by bars. */
    List<String> rows(String sql, Object... parameters) {
        try (Result result = session.execute(sql, parameters)) {
            return rows(result);
        }
    }

    static List<String> rows(Result result) {
        List<String> rows = new ArrayList<>();
        while (result.next()) {
            rows.add(IntStream.range(0, result.columns().size())
                    .mapToObj(column -> result.isNull(column) ? "NULL" : result.getString(column))
                    .collect(Collectors.joining("|")));
        }
        return rows;
    }

    /** Makes {@code numbers(n)}, from 0 up. */
    void createNumbers(int count) {
        rows("CREATE TABLE numbers (n BIGINT)");
        try (Appender appender = session.appender("numbers")) {
            for (long n = 0; n < count; n++) {
                appender.append(n).endRow();
            }
            appender.commit();
        }
    }

    static LocustException fails(ErrorCode code, ThrowingCallable action) {
        LocustException error = catchThrowableOfType(LocustException.class, action);
        assertThat(error).as("an error").isNotNull();
        assertThat(error.code()).as(error.getMessage()).isEqualTo(code);
        return error;
    }
}
