package dev.locust.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFunctionsTest {
    private static final List<String> LETTERS = List.of("a", "a", "b", "A", "é", "É", "€", "😀", "%", "_");

    private final Random random = new Random(4);

    @Test
    void likeAgreesWithARegularExpression() {
        for (int i = 0; i < 10_000; i++) {
            StringBuilder like = new StringBuilder();
            StringBuilder regex = new StringBuilder();
            for (int parts = random.nextInt(6); parts > 0; parts--) {
                String letter = LETTERS.get(random.nextInt(LETTERS.size()));
                int kind = random.nextInt(6);
                like.append(kind < 3 ? "%" : kind == 3 ? "_" : "%_".contains(letter) ? "\\" + letter : letter);
                regex.append(kind < 3 ? ".*" : kind == 3 ? "." : letter);
            }
            String text = text();
            boolean ignoresCase = random.nextBoolean();
            int flags = ignoresCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
            assertThat(Calls.ofTexts(
                            ignoresCase ? "$ilike" : "$like", random.nextBoolean(), text, like.toString(), "\\"))
                    .as("%s LIKE %s", text, like)
                    .isEqualTo(
                            Pattern.compile(regex.toString(), flags)
                                            .matcher(text)
                                            .matches()
                                    ? 1L
                                    : 0L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "^", "$", "^$", "ab", "^a", "%$", "^_$", "a.b", "^.{3}$", "[é€]😀", "(?i)^a+$", "a|b$"})
    void regexAgreesWithTheJdk(String pattern) {
        for (int i = 0; i < 300; i++) {
            String text = text();
            assertThat(Calls.ofTexts("regex", random.nextBoolean(), text, pattern))
                    .as(text)
                    .isEqualTo(Pattern.compile(pattern).matcher(text).find() ? 1L : 0L);
        }
    }

    @Test
    void patternsThatMakeOthersBacktrackFinish() {
        String text = "a".repeat(20_000);
        assertThat(Calls.ofTexts("$like", true, text, "%a".repeat(50) + "%b%", ""))
                .isEqualTo(0L);
        assertThat(Calls.ofTexts("regex", true, text, "^(a+)+b")).isEqualTo(0L);
        assertThat(Calls.ofTexts("regex", true, "b", "a?".repeat(2_400) + "b")).isEqualTo(1L);
        assertThat(Calls.ofTexts("regex", true, "b", "[a" + "c".repeat(10_000) + "]{0,1000}b"))
                .isEqualTo(1L);
    }

    @Test
    void caseIsIgnoredBeyondAscii() {
        assertThat(Calls.ofTexts("regex", true, "ВKς", "(?i)^\u1c80[a-z]σ$")).isEqualTo(1L);
        assertThat(Calls.ofTexts("regex", true, "ı", "(?i)i")).isEqualTo(0L);
    }

    @Test
    void hugePatternsAreRefused() {
        assertThatThrownBy(() -> Calls.ofTexts("regex", true, "", "((a{1000}){1000}){1000}"))
                .hasMessageContaining("more than 5000 steps");
        assertThatThrownBy(() -> Calls.ofTexts("regex", true, "", "(".repeat(300) + ")".repeat(300)))
                .hasMessageContaining("more than 200 deep");
    }

    @Test
    void everyCodePointIsCountedAndChangesCase() {
        int[] all = IntStream.rangeClosed(0, 0x1_FFFF)
                .filter(codePoint -> Character.getType(codePoint) != Character.SURROGATE)
                .toArray();
        String text = new String(all, 0, all.length);
        assertThat(Calls.ofTexts("length", false, text)).isEqualTo((long) all.length);
        assertThat(((String) Calls.ofTexts("upper", false, text)).codePoints().toArray())
                .isEqualTo(IntStream.of(all).map(Character::toUpperCase).toArray());
        assertThat(Calls.ofTexts("lower", false, "Ⱥ".repeat(9) + "Z")).isEqualTo("ⱥ".repeat(9) + "z");
    }

    private String text() {
        return random.ints(random.nextInt(random.nextBoolean() ? 4 : 20), 0, LETTERS.size())
                .mapToObj(LETTERS::get)
                .collect(Collectors.joining());
    }
}
