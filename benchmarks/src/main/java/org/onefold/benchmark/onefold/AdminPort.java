package org.onefold.benchmark.onefold;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Base64;
import org.onefold.benchmark.process.BenchmarkException;

/** A client of a server's admin API. */
public final class AdminPort {
    private final URI endpoint;
    private final String authorization;

    AdminPort(URI endpoint, String accessKey, String secretKey) {
        this.endpoint = endpoint;
        this.authorization =
                "Basic " + Base64.getEncoder().encodeToString((accessKey + ":" + secretKey).getBytes(UTF_8));
    }

    /** Runs one reclaim, and waits for its end. */
    public void reclaim() throws IOException {
        URI address = endpoint.resolve("/api/v1/jobs/reclaim?wait=true");
        var connection = (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        try {
            connection.setRequestMethod("POST");
            connection.setRequestProperty("Authorization", authorization);
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new BenchmarkException("the reclaim answered " + connection.getResponseCode());
            }
        } finally {
            connection.disconnect();
        }
    }
}
