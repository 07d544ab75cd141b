package dev.locust.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.api.StatementSplitter.Statement;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessagesTest {
    @Test
    void caretsStandUnderThePlaceAfterWideAndEscapedCharacters() {
        assertThat(error(new Statement("SELECT 1,\n\t'東😀\033', nope", 10, 5), new Position(2, 9, 4), Screen.NONE))
                .containsExactly(
                        "Error: bad \\x1b (line 11, column 9)",
                        "   '東😀\\x1b', nope",
                        "               ^^^^",
                        "  Mend it.");
    }

    @Test
    void aColumnOnTheFirstLineCountsFromTheScriptsMargin() {
        assertThat(error(new Statement("SELECT", 3, 11), new Position(1, 7, 0), Screen.NONE))
                .containsExactly("Error: bad \\x1b (line 3, column 17)", "  SELECT", "        ^", "  Mend it.");
    }

    @Test
    void aLongLineIsShownAroundThePlace() {
        Statement statement = new Statement("a".repeat(5000) + "nope" + "z".repeat(5000), 1, 1);
        assertThat(error(statement, new Position(1, 5001, 4), Rendering.terminal(23)))
                .contains("  …aaaaaaanopezzzzzzz…", "          ^^^^");
        assertThat(error(statement, new Position(1, 1, 20_000), Screen.NONE)).allMatch(line -> line.length() < 200);
    }

    @Test
    void throughputReadsAsPeopleSayIt() {
        assertThat(Figures.throughput(1_464_785_771, 250_000_000))
                .isEqualTo("1,464,785,771 rows in 250 ms (5.86B rows/s)");
        assertThat(Figures.throughput(1, 400_000)).isEqualTo("1 row in 0.4 ms (2.50k rows/s)");
        assertThat(Figures.throughput(1_999_900, 2_000_000_000)).isEqualTo("1,999,900 rows in 2.00 s (1.00M rows/s)");
        assertThat(Figures.throughput(0, 0)).isEqualTo("0 rows in 0.0 ms");
    }

    private static List<String> error(Statement statement, Position position, Screen screen) {
        LocustException error = new LocustException(ErrorCode.SYNTAX_ERROR, "bad \033");
        return ErrorText.of(error.at(position).withHint("Mend it."), statement, screen);
    }
}
