package org.onefold.server.client;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;

/** A server could not be reached, or stopped answering. */
public final class ConnectionLostException extends IOException {
    private static final long serialVersionUID = 1L;

    ConnectionLostException(URI endpoint, IOException cause) {
        super(describe(endpoint, cause), cause);
    }

    private static String describe(URI endpoint, IOException cause) {
        if (cause instanceof SSLHandshakeException || cause instanceof SSLPeerUnverifiedException) {
            return "cannot trust " + endpoint + " (--ca-file names certificates to trust): " + cause.getMessage();
        }
        return cause instanceof ConnectException || cause instanceof UnknownHostException
                ? "cannot reach " + endpoint + ": nothing answers there"
                : "lost the connection to " + endpoint + ": " + cause.getMessage();
    }
}
