package dev.locust.format.csv.layout;

import dev.locust.format.Bytes;
import dev.locust.format.Encodings;
import dev.locust.format.FieldNames;
import dev.locust.format.InputFile;
import dev.locust.format.ReadOptions;
import dev.locust.format.Signatures;
import dev.locust.format.csv.token.Dialect;
import dev.locust.runtime.StatementContext;
import dev.locust.type.ValueText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the start of one file, and puts its layout together. */
public final class Examiner {
    private static final int HEAD_BYTES = 16 << 10;
    private static final int MAX_HEAD_BYTES = 1 << 20;
    private static final int HEAD_LINES = 32;

    /** What a byte that is not UTF-8 is decoded to. */
    private static final char REPLACEMENT = '\uFFFD';

    private final InputFile file;
    private final CsvSettings settings;
    private final ReadOptions options;
    private final Set<String> knownNames;
    private final StatementContext context;
    private final List<Note> notes = new ArrayList<>();

    /** @param knownNames the {@link FieldNames#key keys} of the names that a header is likely to have */
    public Examiner(
            InputFile file,
            CsvSettings settings,
            ReadOptions options,
            Set<String> knownNames,
            StatementContext context) {
        this.file = file;
        this.settings = settings;
        this.options = options;
        this.knownNames = knownNames;
        this.context = context;
    }

    /** For a file that has turned out not to be all UTF-8. */
    public CsvLayout examineAgain() {
        try {
            return examine(
                    CodePages.hasUtf8(file, context.cancellation()) ? StandardCharsets.UTF_8 : CodePages.USUAL, false);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    public CsvLayout examine() {
        byte[] start = file.head(Encodings.EXAMINED_BYTES);
        Charset marked = Encodings.detect(start);
        Charset given = settings.charset();
        // These two leave the order of the bytes open.
        boolean isVague = StandardCharsets.UTF_16.equals(given) || StandardCharsets.UTF_32.equals(given);
        Charset known = given == null || (isVague && marked != null) ? marked : given;
        if (known == null || known.equals(StandardCharsets.UTF_8) || known.equals(CodePages.USUAL)) {
            Signatures.requireDelimitedText(file, start);
        }
        try {
            return examine(known == null ? StandardCharsets.UTF_8 : known, known == null);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private CsvLayout examine(Charset charset, boolean isAssumed) throws IOException {
        int skip = Objects.requireNonNullElse(settings.skip(), 0);
        Preamble preamble = Preamble.of(file, charset, skip, context.cancellation());
        Place origin = preamble.end();
        Dialect dialect = guess(charset, origin)
                .choose(settings.delimiter() == null ? preamble.delimiter() : settings.delimiter());
        Sample sample;
        try (InputStream text = origin.read(file, charset, _ -> {})) {
            sample = Sample.read(text, origin, dialect, charset, context);
        }
        if (isAssumed && sample.lines.stream().anyMatch(line -> line.text.indexOf(REPLACEMENT) >= 0)) {
            return examineAgain();
        }
        notes.clear();
        if (settings.charset() == null && charset.equals(CodePages.USUAL)) {
            note(
                    Note.Kind.CODE_PAGE,
                    origin,
                    "it is not UTF-8, so Windows-1252 is assumed; encoding => '...' names another code page");
        }
        if (settings.quote() == null && dialect.quote().equals("'")) {
            note(
                    Note.Kind.SINGLE_QUOTES,
                    origin,
                    "fields are taken to be quoted with '; to keep those marks, say quote => '\"'");
        }
        boolean looksForTitles = settings.skip() == null && !Objects.equals(settings.hasHeader(), false);
        int titles = looksForTitles && !startsWithKnownNames(sample) ? Titles.count(sample) : 0;
        if (titles > 0) {
            origin = sample.lines.get(titles).start;
            noteTitles(sample.lines.getFirst(), origin);
        }
        return new Columns(file, settings, options, knownNames, notes)
                .layOut(sample.from(titles), origin, dialect, charset, isAssumed);
    }

    private DialectGuess guess(Charset charset, Place origin) throws IOException {
        for (int size = HEAD_BYTES; ; size *= 8) {
            byte[] head;
            try (InputStream text = origin.read(file, charset, _ -> {})) {
                head = text.readNBytes(size);
            }
            int lines = 0;
            int end = 0;
            for (int at = 0; at < head.length; at++) {
                if (Bytes.isLineBreak(head[at])) {
                    lines++;
                    end = at + 1;
                }
            }
            boolean isWholeFile = head.length < size;
            if (isWholeFile || lines >= HEAD_LINES || size >= MAX_HEAD_BYTES) {
                return new DialectGuess(
                        settings, isWholeFile || end == 0 ? head : Arrays.copyOf(head, end), isWholeFile, context);
            }
        }
    }

    private boolean startsWithKnownNames(Sample sample) {
        if (sample.lines.isEmpty()) {
            return false;
        }
        Line first = sample.lines.getFirst();
        return first.filled > 1
                && IntStream.range(0, first.extent)
                        .allMatch(field -> knownNames.contains(FieldNames.key(first.cell(field))));
    }

    private void noteTitles(Line first, Place table) {
        long last = table.line() - 1;
        String lines = last == first.start.line() ? "line " + last : "lines " + first.start.line() + " to " + last;
        note(
                Note.Kind.TITLES,
                first.start,
                "skipped " + lines + " above the table as a title (" + ValueText.quote(first.cell(0))
                        + "); skip => N says where the table starts");
    }

    private void note(Note.Kind kind, Place place, String text) {
        notes.add(new Note(kind, place.line(), text));
    }
}
