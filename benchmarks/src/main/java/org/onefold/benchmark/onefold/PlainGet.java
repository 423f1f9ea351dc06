package org.onefold.benchmark.onefold;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import org.onefold.benchmark.process.BenchmarkException;

/** A plain HTTP GET, without the overhead of an S3 client. */
public final class PlainGet {
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int BUFFER_BYTES = 256 * 1024;

    private PlainGet() {}

    /** Reads the whole body and returns its length. Any status but 200 is an exception. */
    public static long discard(URI address) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setInstanceFollowRedirects(false);
        try {
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new BenchmarkException(
                        "GET " + address.getPath() + " responded with " + connection.getResponseCode());
            }
            InputStream body = connection.getInputStream();
            byte[] buffer = new byte[BUFFER_BYTES];
            long length = 0;
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                length += count;
            }
            return length;
        } finally {
            connection.disconnect();
        }
    }
}
