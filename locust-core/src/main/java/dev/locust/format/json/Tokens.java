package dev.locust.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.core.sym.ByteQuadsCanonicalizer;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.util.regex.Pattern;

/** Jackson's parser, opened up to say where its tokens lie, so that values need neither decoding nor copying. */
final class Tokens extends UTF8StreamJsonParser {
    /** The parts of Jackson's messages that speak to programmers. */
    private static final Pattern ASIDE = Pattern.compile(
            "(?s)( \\(for \\w+ starting at| \\(not recognized as| \\(consider enabling|: enable `).*| \\(code \\d+[^)]*\\)");

    private Tokens(IOContext context, int features, ByteQuadsCanonicalizer names, byte[] bytes, int length) {
        super(context, features, null, null, names, bytes, 0, length, 0, false);
    }

    /** Makes parsers that share the keys they have met. */
    static final class Factory extends JsonFactory {
        private static final long serialVersionUID = 1;

        Factory() {
            super(new JsonFactoryBuilder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.NESTING)
                            .maxNameLength(4 * Limits.NAME_LENGTH)
                            .maxNumberLength(Limits.FIELD_BYTES)
                            .maxStringLength(Limits.FIELD_BYTES)
                            .build()));
        }

        Tokens open(Chunk chunk) {
            IOContext context = _createContext(_createContentReference(chunk.bytes()), true);
            ByteQuadsCanonicalizer names = _byteSymbolCanonicalizer.makeChild(_factoryFeatures);
            return new Tokens(context, _parserFeatures, names, chunk.bytes(), chunk.length());
        }
    }

    /** Just past the current value, or past the first byte of a string, array or object. */
    int offset() {
        return _inputPtr;
    }

    /** Only between rows. */
    void seek(int offset) {
        _inputPtr = offset;
    }

    /** Checks the current string and moves past it. */
    void skipString() throws IOException {
        _skipString();
    }

    /** What this parser has just thrown, in our terms. */
    Fault fault(IOException failure) {
        String message = failure instanceof JsonProcessingException e ? e.getOriginalMessage() : failure.toString();
        if (failure instanceof StreamConstraintsException) {
            LocustException limit = message.contains("nesting")
                    ? Limits.nesting()
                    : message.startsWith("Name") ? Limits.name() : Limits.field();
            return new Fault(_inputPtr - 1, null, limit);
        }
        JsonLocation location = failure instanceof JsonProcessingException e ? e.getLocation() : null;
        int offset = message.startsWith("Unexpected end-of-input")
                ? _inputEnd
                : location == null ? _inputPtr : (int) location.getByteOffset();
        String reason = ASIDE.matcher(message).replaceAll("");
        return new Fault(
                offset,
                ErrorCode.BAD_FILE_FORMAT,
                "invalid JSON: " + Character.toLowerCase(reason.charAt(0)) + reason.substring(1),
                null);
    }
}
