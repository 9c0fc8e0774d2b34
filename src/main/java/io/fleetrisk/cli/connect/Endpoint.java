package io.fleetrisk.cli.connect;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.text.TextFiles;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.stream.Answers;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * A server to follow, and how to be let in.
 *
 * @param secret a password or a token
 * @param authority a PEM file of the certificates to trust, in place of the JVM's
 */
public record Endpoint(
        URI uri,
        @Nullable String user,
        @Nullable String secret,
        @Nullable Path authority) {
    private static final Pattern ADDRESS = Pattern.compile("(?is)(?:mqtts?|wss?)://.*");

    public static boolean isAddress(String text) {
        return ADDRESS.matcher(text).matches();
    }

    /** No message repeats the text, since it may hold a password. */
    public static URI parse(String text) {
        URI uri;
        try {
            uri = new URI(text);
        } catch (URISyntaxException e) {
            uri = URI.create("");
        }
        if (uri.getHost() == null || uri.getPort() > 0xffff || uri.getRawFragment() != null) {
            throw new InvalidInputException(
                    "the address must be like mqtt://HOST:PORT or ws://HOST:PORT/signalk/v1/stream");
        } else if (uri.getRawUserInfo() != null
                || String.valueOf(uri.getQuery()).matches("(?is)(?:.*&)?token=.*")) {
            throw new InvalidInputException(
                    "an address shows in the list of processes, so it takes no account; use --username and --password-file, or FLEETRISK_SOURCE_PASSWORD");
        }
        return uri;
    }

    public boolean isMqtt() {
        return uri.getScheme().toLowerCase(Locale.ROOT).startsWith("mqtt");
    }

    public boolean isSecure() {
        return uri.getScheme().matches("(?i)mqtts|wss");
    }

    SSLContext tls() {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            KeyStore trusted = null;
            if (authority != null) {
                trusted = KeyStore.getInstance(KeyStore.getDefaultType());
                trusted.load(null, null);
                try (InputStream in = TextFiles.open(authority)) {
                    for (Certificate certificate :
                            CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                        trusted.setCertificateEntry(String.valueOf(trusted.size()), certificate);
                    }
                }
                if (trusted.size() == 0) {
                    throw new CertificateException("it is empty");
                }
            }
            trust.init(trusted);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, trust.getTrustManagers(), null);
            return tls;
        } catch (GeneralSecurityException | IOException e) {
            throw new InvalidInputException(
                    authority + ": cannot be read as certificates in PEM: " + e.getMessage(), e);
        }
    }

    /** Why a connection failed. It throws {@link InvalidInputException} where the certificate is at fault. */
    static IOException failure(Throwable fault) {
        List<Throwable> causes = Answers.causes(fault).toList();
        Throwable root = causes.get(causes.size() - 1);
        if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
            throw new InvalidInputException(
                    "its certificate is not accepted (" + root.getMessage()
                            + "); check the host's name, and give its authority with --ca-file",
                    fault);
        }
        return new IOException(
                causes.stream().anyMatch(ConnectException.class::isInstance)
                        ? "cannot connect"
                        : requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()),
                fault);
    }

    @Override
    public String toString() {
        return uri.toString();
    }
}
