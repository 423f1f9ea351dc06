package org.onefold.s3.http;

import java.net.InetSocketAddress;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/**
 * Describes the client's connection.
 *
 * @param address the client's numeric IP address
 * @param tlsVersion such as {@code 1.3}; null for plain HTTP
 */
public record ClientConnection(
        String address, boolean secure, @Nullable String tlsVersion) {
    public static ClientConnection of(Request request) {
        ConnectionMetaData connection = request.getConnectionMetaData();
        String address = connection.getRemoteSocketAddress() instanceof InetSocketAddress socket
                ? socket.getAddress().getHostAddress()
                : "";
        EndPoint.SslSessionData tls = connection.getConnection().getEndPoint().getSslSessionData();
        return new ClientConnection(
                // Strip the zone ID of an IPv6 address.
                address.split("%", 2)[0],
                connection.isSecure(),
                tls == null ? null : tls.sslSession().getProtocol().replace("TLSv", ""));
    }
}
