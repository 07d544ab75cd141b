package dev.locust.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the scalar functions with DuckDB's, where the two mean the same. */
class RandomFunctionsTest {
    private static final String COLUMNS =
            "(id BIGINT, s TEXT, p TEXT, i INTEGER, r DOUBLE, n DECIMAL(9,3), t TIMESTAMP, u TIMESTAMP)";
    private static final List<String> LETTERS = List.of("a", "a", "b", "B", "1", "7", " ", "/", "é", "€", "😀");

    private static final List<String> EXACT = calls("""
            substring(s, abs(i) + 1); substring(s, abs(i) + 1, 3); left(s, i); right(s, i); strpos(s, p); replace(s, p, 'xy');
            split_part(s, 'a', coalesce(nullif(i, 0), 1)); trim(s); ltrim(s, p); rtrim(s, p); lpad(s, i + 5, p || '-');
            rpad(s, 9, '€.'); repeat(p, i); reverse(s); starts_with(s, p); ends_with(s, p); contains(s, p);
            translate(s, 'aé/', '€b'); ascii(s); chr(i + 230); md5(s); concat(s, i, p); concat_ws(p, s, i, s);
            s LIKE '%a%b %'; regexp_matches(s, 'a.*b[0-9]+'); regexp_matches(s, '^b|É$', 'i');
            regexp_extract(s, '([^/]+)/(\\d)?', 1); regexp_extract(s, p || '.'); regexp_replace(s, '\\W', p);
            regexp_replace(s, '(a+)(.)', '\\2<\\1>', 'g'); sign(n); trunc(n); mod(i, 3); greatest(s, p); least(i, id, 2);
            greatest(t, u); least(n, i); ifnull(s, p); if(i > 0, s, p); TRY_CAST(replace(p, ' ', 'x') AS BIGINT);
            TRY_CAST(n AS DECIMAL(3,1)); date_diff('year', t, u); date_diff('quarter', t, u); date_diff('month', t, u);
            date_diff('week', t::DATE, u::DATE); date_diff('day', t, u); date_diff('hour', t, u);
            date_diff('second', t, u); last_day(t); dayname(t); monthname(t); year(t); week(t); second(t); epoch_us(t);
            epoch_ms(i * 98765432); make_date(2000 + i, abs(i) + 1, 28); TIMESTAMP '2000-01-01' + age(t, u);
            strftime(t, '%y %-m %b %B %a %A %j %u %w %I%p %-d %g %G %V %U %W %%');
            strptime(strftime(t, '%d %b %Y %I:%M:%S.%f %p'), '%d %b %Y %I:%M:%S.%f %p')""");

    private static final List<String> CLOSE = calls("""
            sqrt(abs(r)); cbrt(r); power(r, 3); power(2, i); exp(r / 100); ln(abs(r) + 1); log(abs(r) + 1);
            log2(abs(r) + 1); log(3, abs(r) + 1); trunc(r); degrees(r); radians(r); sin(r); cos(r); tan(r);
            asin(r / 500); acos(r / 500); atan(r); atan2(r, i); epoch(t); greatest(r, pi())""");

    private static List<String> calls(String list) {
        return List.of(list.split(";\\s+", -1));
    }

    @ParameterizedTest
    @CsvSource({"60, 7", "1200, 1100"})
    void locustAgreesWithDuckDb(int rows, int partitionRows) throws SQLException {
        try (Database database = Database.builder().partitionSize(partitionRows).open();
                Session session = database.session();
                Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            for (String sql : List.of("CREATE TABLE t " + COLUMNS, "INSERT INTO t VALUES " + rows(rows))) {
                session.execute(sql).close();
                statement.execute(sql);
            }
            List<String> differences = new ArrayList<>();
            for (String call : Stream.concat(EXACT.stream(), CLOSE.stream()).toList()) {
                boolean isExact = EXACT.contains(call);
                List<Term> columns = List.of(
                        term(Kind.BIGINT, "id"),
                        isExact ? term(Kind.TEXT, "(" + call + ")::TEXT") : term(Kind.DOUBLE, call));
                Query query = new Query(
                        Sql.of("SELECT %s FROM t ORDER BY 1", Sql.list(columns)), columns, isExact ? 2 : 1, true);
                String difference = Answers.difference(query, Answers.of(session, query), Answers.of(duck, query));
                if (difference != null) {
                    differences.add(call + ": " + difference);
                }
            }
            assertThat(differences).isEmpty();
        }
    }

    private static Term term(Kind kind, String sql) {
        return new Term(new Sql(sql, sql), kind, 0, 0, List.of());
    }

    private static String rows(int count) {
        Dice dice = new Dice(count);
        return IntStream.range(0, count)
                .mapToObj(id -> Stream.<Object>of(
                                text(dice, 24),
                                text(dice, 3),
                                dice.between(-6, 6),
                                (double) dice.between(-4000, 4000) / 8,
                                BigDecimal.valueOf(dice.between(-200_000, 200_000), 3),
                                time(dice),
                                time(dice))
                        .map(value -> dice.oneIn(8) ? "NULL" : value.toString())
                        .collect(Collectors.joining(", ", "(" + id + ", ", ")")))
                .collect(Collectors.joining(", "));
    }

    private static String text(Dice dice, int limit) {
        return Stream.generate(() -> LETTERS.get(dice.below(LETTERS.size())))
                .limit(dice.below(limit))
                .collect(Collectors.joining("", "'", "'"));
    }

    private static String time(Dice dice) {
        long micros = 1_000_003L * dice.between(-500_000_000, 1_500_000_000);
        return "'" + ValueText.format(Type.TIMESTAMP, micros) + "'";
    }
}
