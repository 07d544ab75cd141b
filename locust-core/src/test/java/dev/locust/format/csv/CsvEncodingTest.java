package dev.locust.format.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.format.ReadOptions;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvEncodingTest extends CsvFixture {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final String ASCII_ROWS = "a,b\n" + "1,plain\n".repeat(40_000);

    @Test
    void wideEncodingsNeedNoMark() {
        for (String name : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String mark : List.of("", "\uFEFF")) {
                Loaded loaded =
                        load((mark + "名前\tn\r\n\uD83E\uDD97é\t1\r\n").getBytes(Charset.forName(name)), options());
                assertThat(loaded.names()).containsExactly("名前", "n");
                assertThat(loaded.rows()).containsExactly(row("\uD83E\uDD97é", "1"));
            }
        }
    }

    @Test
    void utf16ThatIsCutInACharacterIsAnError() {
        byte[] whole = "a,b\n1,xy".getBytes(StandardCharsets.UTF_16);
        assertThat(errorOf(Arrays.copyOf(whole, whole.length - 1)))
                .isEqualTo("t.csv, line 2, column 2 (\"b\"): the text is not valid UTF-16BE");
    }

    @Test
    void windows1252IsAssumedWithAWarningHoweverLateItShows() {
        for (String before : List.of("a,b\n", ASCII_ROWS)) {
            for (ReadOptions options : List.of(options(), skipping())) {
                Loaded loaded = scan(options, write("t.csv", (before + "2,café €\n").getBytes(WINDOWS)));
                assertThat(loaded.rows().getLast()).containsExactly("2", "café €");
                assertThat(loaded.warnings()).singleElement().asString().contains("Windows-1252 is assumed");
            }
        }
    }

    @Test
    void aStrayByteBesideUtf8IsAnError() {
        String valid = "2,caf\u00c3\u00a9\n";
        String stray = "3,caf\u00e9\n";
        assertThat(errorOf(("a,b\n" + valid + stray).getBytes(ISO_8859_1)))
                .isEqualTo("t.csv, line 3, column 2 (\"b\"): byte 0xE9 is not valid UTF-8");
        assertThat(errorOf(options(), write("t.csv", (ASCII_ROWS + stray + ASCII_ROWS + valid).getBytes(ISO_8859_1))))
                .startsWith("t.csv, line 40002, column 2");
    }

    @Test
    void anyEncodingCanBeNamed() {
        Loaded loaded = load("имя,n\nЯна,1\n".getBytes(Charset.forName("windows-1251")), options("encoding", "cp1251"));
        assertThat(loaded.rows()).containsExactly(row("Яна", "1"));
        assertThat(loaded.warnings()).isEmpty();
    }
}
