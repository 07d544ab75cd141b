package dev.locust.client;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Opens the socket to a server. */
final class Sockets {
    private static final int CONNECT_MILLIS = 10_000;

    private Sockets() {}

    /** Reads on the socket time out, so that a silent peer cannot hang the greeting. */
    static Socket open(Endpoint server) {
        SSLContext tls = server.usesTls() ? tlsContext(server.trustedCertificates()) : null;
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(server.host(), server.port()), CONNECT_MILLIS);
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.setSoTimeout(CONNECT_MILLIS);
            return tls == null ? socket : secure(socket, tls, server);
        } catch (IOException e) {
            closeQuietly(socket);
            throw failure(server, e);
        }
    }

    private static Socket secure(Socket plain, SSLContext tls, Endpoint server) throws IOException {
        SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket(plain, server.host(), server.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private static SSLContext tlsContext(@Nullable Path certificates) {
        try {
            if (certificates == null) {
                return SSLContext.getDefault();
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(storeOf(certificates));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context;
        } catch (IOException e) {
            throw new LocustException(ErrorCode.UNDEFINED_FILE, "cannot read the TLS file " + certificates, e);
        } catch (GeneralSecurityException e) {
            throw new LocustException(ErrorCode.BAD_FILE_FORMAT, certificates + " holds no PEM certificate", e);
        }
    }

    private static KeyStore storeOf(Path certificates) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        try (InputStream in = Files.newInputStream(certificates)) {
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
        }
        if (store.size() == 0) {
            throw new CertificateException("the file is empty");
        }
        return store;
    }

    private static LocustException failure(Endpoint server, IOException error) {
        Throwable root = error;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String cause = error instanceof UnknownHostException ? "there is no such host" : root.getMessage();
        String hint = !(error instanceof SSLException)
                ? "Is the server running? locust serve starts one."
                : error.getCause() instanceof CertificateException
                        ? "The certificate must name this host. --tls-ca FILE trusts a private or self-signed one."
                        : "Was the server started with --tls-cert and --tls-key?";
        return new LocustException(ErrorCode.CANNOT_CONNECT, "cannot connect to " + server + ": " + cause, error)
                .withHint(hint);
    }

    static void closeQuietly(Socket socket) {
        try {
            socket.close();
        } catch (IOException _) {
            // The socket is being given up, and its owner already has a better error to report.
        }
    }
}
