package dev.locust.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.server.Password;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PasswordsTest {
    @TempDir
    private Path folder;

    @Test
    void theFirstLineMayBeTheLongestPassword() throws IOException {
        String longest = "😀".repeat(Password.MAX_LENGTH);
        assertThat(find(longest + "\r\n")).isEqualTo(longest);
        assertThatThrownBy(() -> find("a" + longest)).hasMessageContaining("1 to 1024 characters");
    }

    @Test
    void laterLinesDoNotMatter() throws IOException {
        assertThat(find("sesame\n" + "€".repeat(2_000))).isEqualTo("sesame");
        assertThatThrownBy(() -> find("\nsesame")).hasMessageContaining("is empty");
    }

    private String find(String content) throws IOException {
        return Passwords.find(Files.writeString(folder.resolve("password"), content));
    }
}
