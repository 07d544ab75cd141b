package dev.locust.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Reads the server's certificate and key, and checks that they belong together. */
final class TlsFiles {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]++)-----END");

    private TlsFiles() {}

    static SslContext read(Path certificateChain, Path privateKey) {
        try {
            X509Certificate[] chain = CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(bytesOf(certificateChain)))
                    .toArray(X509Certificate[]::new);
            Matcher pem = KEY.matcher(new String(bytesOf(privateKey), ISO_8859_1));
            if (chain.length == 0 || !pem.find()) {
                throw unusable(
                        chain.length == 0
                                ? certificateChain + " has no certificate"
                                : privateKey + " has no PKCS #8 key");
            }
            PrivateKey key = keyOf(chain[0], Base64.getMimeDecoder().decode(pem.group(1)));
            if (key == null) {
                throw new LocustException(
                        ErrorCode.BAD_FILE_FORMAT, privateKey + " is not the key of " + certificateChain);
            }
            return SslContextBuilder.forServer(key, chain)
                    .sslProvider(SslProvider.JDK)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .build();
        } catch (SSLException | GeneralSecurityException | IllegalArgumentException e) {
            throw unusable(e.getMessage());
        }
    }

    /** Null if the key is another certificate's, which would otherwise show only as every client's handshake failing. */
    private static @Nullable PrivateKey keyOf(X509Certificate certificate, byte[] encoded) {
        String algorithm = certificate.getPublicKey().getAlgorithm();
        try {
            PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(encoded));
            Signature signature = Signature.getInstance(
                    switch (algorithm) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> algorithm;
                    });
            signature.initSign(key);
            signature.update(certificate.getSignature());
            byte[] proof = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            signature.update(certificate.getSignature());
            return signature.verify(proof) ? key : null;
        } catch (GeneralSecurityException e) {
            return null;
        }
    }

    private static byte[] bytesOf(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new LocustException(ErrorCode.UNDEFINED_FILE, "cannot read the TLS file " + file, e);
        }
    }

    private static LocustException unusable(@Nullable String cause) {
        return new LocustException(ErrorCode.BAD_FILE_FORMAT, "cannot set up TLS: " + cause)
                .withHint("Both files must be PEM, and the key unencrypted PKCS #8, as from"
                        + " openssl pkcs8 -topk8 -nocrypt -in KEY.");
    }
}
