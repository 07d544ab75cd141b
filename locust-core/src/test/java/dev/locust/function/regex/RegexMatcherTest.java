package dev.locust.function.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engines agree with RE2/J. */
class RegexMatcherTest {
    private static final List<String> LETTERS =
            List.of("a", "a", "a", "b", "b", "A", "1", " ", "\n", "é", "É", "€", "😀");
    private static final List<String> ATOMS = List.of(
            ".",
            "[ab]",
            "[^a]",
            "[a-é]",
            "\\d",
            "\\W",
            "\\s",
            "[[:upper:]1]",
            "\\pL",
            "\\P{Lu}",
            "\\x61",
            "\\x{20ac}",
            "ab",
            "^",
            "$",
            "\\b",
            "\\B");
    private static final List<String> REPEATS =
            List.of("*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{0,2}?", "{2,}");

    private final Random random = new Random(6);

    @Test
    void randomPatternsFindTheSameGroups() {
        for (int trial = 0; trial < 1_500; trial++) {
            String pattern = pick(List.of("", "", "", "(?i)", "(?s)", "(?m)", "(?U)")) + pattern(3);
            Pattern oracle = Pattern.compile(pattern);
            RegexMatcher matcher = new RegexMatcher(pattern, RegexOptions.DEFAULT);
            Program program = new RegexParser(pattern, RegexOptions.DEFAULT).parse();
            int[] slots = new int[program.slotCount()];
            Lockstep lockstep = new Lockstep(program, slots);
            for (int i = 0; i < 8; i++) {
                String text = Stream.generate(() -> pick(LETTERS))
                        .limit(random.nextInt(12))
                        .collect(Collectors.joining());
                // With bytes to spare, letters are compared eight at a time.
                String after = i % 2 == 0 ? "b" : "baabbaabb";
                byte[] bytes = utf8("a" + text + after);
                int end = bytes.length - after.length();
                Matcher expected = oracle.matcher(text);
                boolean isFound = expected.find();
                assertThat(List.of(
                                matcher.matches(bytes, 1, end),
                                matcher.find(bytes, 1, end, 1),
                                lockstep.find(bytes, 1, end, 1)))
                        .as("%s in %s", pattern, text)
                        .containsOnly(isFound);
                for (int group = 0; isFound && group < slots.length / 2; group++) {
                    assertThat(List.of(matcher.start(group), matcher.end(group)))
                            .as("group %d of %s in %s", group, pattern, text)
                            .containsExactly(slots[2 * group], slots[2 * group + 1]);
                    // Engines differ in how often a loop goes round without taking a letter.
                    if (!program.hasEmptyLoop()) {
                        assertThat(List.of(matcher.start(group), matcher.end(group)))
                                .as("group %d of %s in %s", group, pattern, text)
                                .containsExactly(place(text, expected.start(group)), place(text, expected.end(group)));
                    }
                }
            }
        }
    }

    @Test
    void aBatchFindsTheSameGroupsAsSingleTexts() {
        TextVector texts = new TextVector(Batch.SIZE);
        Selection rows = new Selection();
        int decided = 0;
        for (int trial = 0; trial < 1_500; trial++) {
            String pattern = pick(List.of("", "^", "a", "(?i)", "(?m)", "(?U)")) + pattern(3);
            Program program = new RegexParser(pattern, RegexOptions.DEFAULT).parse();
            if (!FirstWay.suits(program)) {
                continue;
            }
            rows.selectAll(trial % 100 == 0 ? Batch.SIZE : 24);
            texts.reset();
            for (int row = 0; row < rows.rowCount(); row++) {
                texts.set(
                        row,
                        Stream.generate(() -> pick(LETTERS))
                                .limit(random.nextInt(8))
                                .collect(Collectors.joining()));
            }
            rows.keep(random.longs(Batch.WORDS).map(word -> word | word << 1).toArray());
            FirstWay firstWay = new FirstWay(program);
            decided += firstWay.run(texts, rows);
            int[] found = new int[program.slotCount()];
            int[] expected = new int[program.slotCount()];
            Lockstep lockstep = new Lockstep(program, expected);
            for (int row : Arrays.copyOf(rows.positions(), rows.count())) {
                if (firstWay.hasMatched(row, found)) {
                    int start = texts.starts()[row];
                    assertThat(lockstep.find(texts.bytes(), start, texts.end(row), start))
                            .isTrue();
                    assertThat(found).as("%s in %s", pattern, texts.get(row)).isEqualTo(expected);
                }
            }
        }
        assertThat(decided).isGreaterThan(2_000);
    }

    @Test
    void anyTextIsAPatternOrAClearError() {
        List<String> pieces = List.of(
                "a", "1", "(", ")", "[", "]", "^", "-", "\\", "*", "?", "|", "i", "x", "d", "[:alpha:]", "(?:", "{2}");
        for (int trial = 0; trial < 10_000; trial++) {
            String pattern =
                    Stream.generate(() -> pick(pieces)).limit(random.nextInt(7)).collect(Collectors.joining());
            try {
                boolean isFound = new RegexMatcher(pattern, RegexOptions.DEFAULT).matches(utf8("a1-]x:"), 0, 6);
                assertThat(isFound)
                        .as(pattern)
                        .isEqualTo(Pattern.compile(pattern).matcher("a1-]x:").find());
            } catch (LocustException e) {
                assertThat(e.code()).isEqualTo(ErrorCode.INVALID_REGULAR_EXPRESSION);
            } catch (PatternSyntaxException e) {
                throw new AssertionError(pattern + " was accepted", e);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a)\\1",
                "(?=a)",
                "(?<!a)",
                "a**",
                "a{2,1}",
                "a{1001}",
                "[b-a]",
                "\\p{Nope}",
                "\\x{110000}",
                "(?P<>a)",
                "\\"
            })
    void badPatternsAreRefused(String pattern) {
        assertThatThrownBy(() -> new RegexMatcher(pattern, RegexOptions.DEFAULT))
                .hasMessageContaining("not a valid regular expression");
    }

    @Test
    void aPatternWithTooManyStatesToKeepStillMatches() {
        String text =
                random.ints(30_000, 0, 2).mapToObj(i -> i == 0 ? "a" : "b").collect(Collectors.joining());
        RegexMatcher matcher = new RegexMatcher("a[ab]{20}$", RegexOptions.DEFAULT);
        for (int end = text.length() - 4; end <= text.length(); end++) {
            assertThat(matcher.matches(utf8(text), 0, end)).isEqualTo(text.charAt(end - 21) == 'a');
        }
    }

    @Test
    void groupsAreFoundWhereBacktrackingWouldNeverEnd() {
        byte[] text = utf8("a".repeat(20_000) + "c");
        RegexMatcher matcher = new RegexMatcher("(a+)+b|(c)", RegexOptions.DEFAULT);
        assertThat(matcher.find(text, 0, text.length, 0)).isTrue();
        assertThat(List.of(matcher.start(1), matcher.start(2))).containsExactly(-1, 20_000);
    }

    @Test
    void literalsAreComparedWholeAndNeverPastTheEnd() {
        String word = "abcdefghijklmnopqrs";
        byte[] text = utf8(word + "/" + word);
        for (int length = 1; length <= word.length(); length++) {
            RegexMatcher matcher = new RegexMatcher("^" + word.substring(0, length) + "([^/]*)", RegexOptions.DEFAULT);
            assertThat(matcher.find(text, 0, length - 1, 0)).isFalse();
            assertThat(matcher.find(text, 0, length, 0)).isTrue();
            assertThat(matcher.end(1)).isEqualTo(length);
            assertThat(matcher.find(text, 0, text.length, 0)).isTrue();
            assertThat(List.of(matcher.start(1), matcher.end(1))).containsExactly(length, word.length());
            byte[] other = text.clone();
            other[length - 1] = '-';
            assertThat(matcher.find(other, 0, other.length, 0)).isFalse();
        }
    }

    private String pattern(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 9)) {
            case 0 -> pick(LETTERS);
            case 1 -> pick(ATOMS);
            case 2 -> "(" + pattern(depth - 1) + ")";
            case 3 -> pattern(depth - 1) + "|" + pattern(depth - 1);
            case 4, 5 -> pick(List.of("(", "(?:")) + pattern(depth - 1) + ")" + pick(REPEATS);
            case 6 -> pattern(0) + pick(REPEATS) + pattern(depth - 1);
            default -> pattern(depth - 1) + pattern(depth - 1);
        };
    }

    private static int place(String text, int index) {
        return index < 0 ? -1 : 1 + utf8(text.substring(0, index)).length;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
