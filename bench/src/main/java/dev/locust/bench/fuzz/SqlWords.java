package dev.locust.bench.fuzz;

import dev.locust.api.Database;
import dev.locust.api.Session;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Changed bytes seldom get past the grammar, so here the input changes whole words of a seed. Its first byte picks the seed,
 * and each three more put a value in the place of a value, or a function in that of a function.
 */
final class SqlWords implements Target {
    private static final Pattern WORD =
            Pattern.compile("(?<function>\\b[a-z_0-9]+(?=\\())|'[^']*'|\\b(?:[\\d.]+|[a-z]|ts|ns)\\b(?![.(])");
    private static final int EDIT_BYTES = 3;

    private final SqlBytes text = new SqlBytes();
    private final List<String> statements = Seeds.lines("sql");
    private final List<String> values = Seeds.lines("values");
    private final List<String> functions;

    SqlWords() {
        try (Database database = Database.open();
                Session session = database.session()) {
            functions = session.functionNames().stream().sorted().toList();
        }
    }

    @Override
    public List<byte[]> seeds() {
        return IntStream.range(0, statements.size())
                .mapToObj(seed -> new byte[] {(byte) seed, 0, 0, 0})
                .toList();
    }

    @Override
    public void feed(byte[] input) {
        if (input.length == 0) {
            return;
        }
        String sql = pick(statements, input[0]);
        for (int at = 1; at + EDIT_BYTES <= input.length; at += EDIT_BYTES) {
            sql = edit(sql, input[at], input[at + 1] + input[at + 2] * 31);
        }
        try {
            text.run(sql);
        } catch (RuntimeException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    private String edit(String sql, int place, int choice) {
        List<MatchResult> words = WORD.matcher(sql).results().toList();
        if (words.isEmpty()) {
            return sql;
        }
        MatchResult word = pick(words, place);
        String other = pick(word.group("function") == null ? values : functions, choice);
        return sql.substring(0, word.start()) + other + sql.substring(word.end());
    }

    private static <T> T pick(List<T> choices, int number) {
        return choices.get(Math.floorMod(number, choices.size()));
    }
}
