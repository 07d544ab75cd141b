package dev.locust.format.parquet;

import java.io.InputStream;
import org.apache.parquet.format.InterningProtocol;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads the library's metadata structures. Its own entry points allocate whatever length a damaged list states. */
final class Thrift {
    private Thrift() {}

    /** No text or list in the structure may be longer than {@code maxBytes}. */
    static <T extends TBase<?, ?>> T read(T structure, InputStream in, long maxBytes, String name) {
        try {
            structure.read(new InterningProtocol(new TCompactProtocol(new TIOStreamTransport(in), maxBytes, maxBytes)));
            return structure;
        } catch (TException | StackOverflowError _) {
            throw Damage.of(name + " cannot be read");
        }
    }
}
