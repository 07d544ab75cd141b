package dev.locust.store;

import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The file that holds a whole snapshot as one edit, and names the log that goes on from there. */
record Manifest(FileHeader header, ByteBuffer edit) {
    static Path in(Path directory) {
        return FileKind.MANIFEST.in(directory, 0);
    }

    /** Replaces the manifest atomically, and returns its size. */
    static int write(Directory directory, long logNumber, Edit edit) {
        byte[] frame = new Frames(directory.header(FileKind.MANIFEST, logNumber)).frame(FileHeader.BYTES, edit.bytes());
        directory.install(FileKind.MANIFEST, logNumber, frame);
        return frame.length;
    }

    static Manifest read(Path directory) {
        Path path = in(directory);
        ByteBuffer bytes = Directory.readAll(path);
        FileHeader header = FileHeader.read(FileKind.MANIFEST, bytes, path);
        Frames.Content content = new Frames(header).read(bytes, path);
        if (content.edits().size() != 1 || content.end() != bytes.limit()) {
            throw Failures.damaged(path, "its content does not match its checksum");
        }
        return new Manifest(header, content.edits().getFirst());
    }
}
