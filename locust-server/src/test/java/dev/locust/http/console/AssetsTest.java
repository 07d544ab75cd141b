package dev.locust.http.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssetsTest {
    private static final Pattern REFERENCE = Pattern.compile("(?m)(?:href=\"|src=\"|^import .* from ')([^\"']+)");

    @Test
    void everythingThatThePageNamesIsServedFromHere() {
        Set<URI> reached = new HashSet<>();
        follow(URI.create("/"), reached);
        assertThat(reached).contains(URI.create("/console/vendor/uplot.js"), URI.create("/console/style/theme.css"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/console/", "/console/none.js", "/console/Assets.class", "/console/sql/../main.js"})
    void nothingElseIs(String path) {
        assertThat(Assets.find(path)).isNull();
    }

    private static void follow(URI file, Set<URI> reached) {
        if (reached.add(file)) {
            Asset asset = Assets.find(file.toString());
            assertThat(asset).as("%s", file).isNotNull();
            REFERENCE
                    .matcher(new String(asset.content(), UTF_8))
                    .results()
                    .forEach(reference -> follow(file.resolve(reference.group(1)), reached));
        }
    }
}
