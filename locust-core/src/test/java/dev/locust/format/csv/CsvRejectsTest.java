package dev.locust.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.locust.format.FileColumn;
import dev.locust.format.Reject;
import dev.locust.type.Type;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvRejectsTest extends CsvFixture {
    private static final FileColumn NUMBER = new FileColumn("n", Type.BIGINT);
    private static final byte[] FILE =
            "n,x\n1,10\ntwo,\"a\"\"\nb\"\n3\n4,\"open\n5,\"50\"\n6,60,600\n7,70".getBytes(UTF_8);

    @Test
    void badRowsAreLeftOutAndHaveNoSayInTheTypes() {
        Loaded loaded = load(FILE, skipping(NUMBER));
        assertThat(loaded.types()).containsOnly("BIGINT");
        assertThat(loaded.rows()).containsExactly(row("1", "10"), row("5", "50"), row("7", "70"));
        assertThat(loaded.rejects())
                .extracting(Reject::line, Reject::column, Reject::text)
                .containsExactly(
                        tuple(3L, "n", "two,\"a\"\"\nb\""),
                        tuple(5L, "x", "3"),
                        tuple(6L, "x", "4,\"open"),
                        tuple(8L, null, "6,60,600"));
    }

    @Test
    void theSameRowsAreLeftOutWhicheverColumnsAreRead() {
        List<List<String>> rows =
                withTable(skipping(NUMBER), context(), table -> read(table, List.of(), () -> {}), write("t.csv", FILE));
        assertThat(rows).hasSize(3);
    }

    @Test
    void otherwiseTheFirstBadRowOfEitherKindIsTheError() {
        assertThat(errorOf(FILE, NUMBER)).startsWith("t.csv, line 3, column 1 (\"n\"): ");
        assertThat(errorOf(FILE)).startsWith("t.csv, line 5, column 2 (\"x\"): expected 2 fields");
    }
}
