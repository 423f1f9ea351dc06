package org.onefold.server.client;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;

/** A server could not be reached, or stopped responding. */
public final class ConnectionLostException extends IOException {
    private static final long serialVersionUID = 1L;

    ConnectionLostException(URI endpoint, IOException cause) {
        super(describe(endpoint, cause), cause);
    }

    private static String describe(URI endpoint, IOException cause) {
        if (cause instanceof SSLHandshakeException || cause instanceof SSLPeerUnverifiedException) {
            return "cannot trust " + endpoint + " (use --ca-file to add trusted certificates): " + cause.getMessage();
        }
        return cause instanceof ConnectException || cause instanceof UnknownHostException
                ? "cannot reach " + endpoint + ": no server is listening there"
                : "lost the connection to " + endpoint + ": " + cause.getMessage();
    }
}
