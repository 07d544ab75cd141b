package dev.locust.line;

import dev.locust.api.LoadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a line asks for. Cancels are not here: they never wait their turn. */
sealed interface Request {
    record Statement(String text, List<@Nullable Object> parameters, boolean wantsProgress) implements Request {}

    record SignIn(String password) implements Request {}

    record Describe(String subject) implements Request {}

    /** Begins an upload, under the name that errors will use. Without a name, it only abandons the one before. */
    record StartUpload(@Nullable String name) implements Request {}

    record UploadData(byte[] bytes) implements Request {}

    record LoadUpload(String table, LoadOptions options, boolean wantsProgress) implements Request {}
}
