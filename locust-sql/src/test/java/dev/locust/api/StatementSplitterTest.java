package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.api.StatementSplitter.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatementSplitterTest {
    /** The statements, which must not depend on the size of the pieces fed. */
    private static List<Statement> split(String script) {
        List<Statement> whole = split(script, script.length());
        for (int pieceLength = 1; pieceLength < script.length(); pieceLength++) {
            assertThat(split(script, pieceLength)).isEqualTo(whole);
        }
        return whole;
    }

    private static List<Statement> split(String script, int pieceLength) {
        StatementSplitter splitter = new StatementSplitter();
        for (int at = 0; at < script.length(); at += pieceLength) {
            splitter.feed(script.substring(at, Math.min(script.length(), at + pieceLength)));
        }
        splitter.finish();
        List<Statement> statements = new ArrayList<>();
        for (Statement next = splitter.next(); next != null; next = splitter.next()) {
            statements.add(next);
        }
        return statements;
    }

    @Test
    void semicolonsInQuotesAndCommentsEndNothing() {
        assertThat(split("a ';''' \";\" -- ;'\n /* ; /* ; */ ; */ 1-1/2;;b"))
                .extracting(Statement::text)
                .containsExactly("a ';''' \";\" -- ;'\n /* ; /* ; */ ; */ 1-1/2", "b");
    }

    @Test
    void aBackslashEscapesOnlyInAnEscapeString() {
        assertThat(split("E'\\';''\\';\\\\'; date'\\'; b"))
                .extracting(Statement::text)
                .containsExactly("E'\\';''\\';\\\\'", "date'\\'", "b");
    }

    @Test
    void aStatementStartsAtItsFirstWord() {
        assertThat(split("\uFEFF-- note\r\n/* x */ '\uD83E\uDD97'; b\n;\r\r -c; -- end"))
                .containsExactly(
                        new Statement("'\uD83E\uDD97'", 2, 9), new Statement("b", 2, 14), new Statement("-c", 5, 2));
    }

    @Test
    void aCommandEndsWithItsLine() {
        assertThat(split(":tables\n:load it's/*.csv\n:ast ';'; a\n::b"))
                .extracting(Statement::text)
                .containsExactly(":tables", ":load it's/*.csv", ":ast ';'", "a\n::b");
    }

    @Test
    void anUnclosedCommentIsHandedOnAndNotSwallowed() {
        assertThat(split("a; /* b;")).containsExactly(new Statement("a", 1, 1), new Statement("/*", 1, 4));
    }

    @Test
    void completeTextEndsBetweenStatements() {
        assertThat(List.of("", "a;", "a; -- b", ":tables", "/* a */")).allMatch(StatementSplitter::isComplete);
        assertThat(List.of("a", "a; b", "a ';", "a -- ;", "/* a;", "-")).noneMatch(StatementSplitter::isComplete);
    }

    @Test
    void anOverlongStatementIsRefusedInItsTurnAndBeforeItEnds() {
        StatementSplitter splitter = new StatementSplitter();
        splitter.feed("a;\n'" + "é".repeat(8 << 20));
        assertThat(splitter.next().text()).isEqualTo("a");
        assertThatThrownBy(splitter::next).hasMessageContaining("line 2").hasMessageContaining("16 MiB");
        splitter.feed(";'; b;");
        assertThat(splitter.next().text()).isEqualTo("b");
    }
}
