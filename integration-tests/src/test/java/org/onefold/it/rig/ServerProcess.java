package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged server, ready for requests. Closing it is a {@code kill -9}. */
public final class ServerProcess implements AutoCloseable {
    /** For the servers that are told to serve buckets as host names. */
    public static final String HOSTNAME = "store.test";

    private static final Pattern URLS = Pattern.compile("S3: +(\\S+)\\s+admin: +(\\S+)\\s");

    private final RunningProgram process;
    private final URI endpoint;
    private final URI adminEndpoint;

    public ServerProcess(Program serve) {
        process = serve.start();
        Threads.until(
                "the server has started",
                () -> !process.isAlive() || URLS.matcher(process.output()).find());
        Matcher urls = URLS.matcher(process.output());
        assertThat(urls.find())
                .as("the server started; it said: %s", process.errors())
                .isTrue();
        endpoint = URI.create(urls.group(1));
        adminEndpoint = URI.create(urls.group(2));
    }

    private ServerProcess(RunningProgram process, URI endpoint, URI adminEndpoint) {
        this.process = process;
        this.endpoint = endpoint;
        this.adminEndpoint = adminEndpoint;
    }

    /** The same server, with its S3 requests sent through a proxy. */
    ServerProcess behind(URI proxy) {
        return new ServerProcess(process, proxy, adminEndpoint);
    }

    /** Serves a directory with the tests' root key and {@code -Xmx256m}. */
    public static ServerProcess start(Path data, Object... flags) {
        return new ServerProcess(Jar.command(Jar.serve(data)).with(flags));
    }

    /** Like {@link #start}, but with the JVM's own choice of collector and compilers, as users have it. */
    public static ServerProcess startUntuned(Path data) {
        return new ServerProcess(Jar.withKey(Jar.keyless(Jar.serve(data))));
    }

    public URI endpoint() {
        return endpoint;
    }

    public URI adminEndpoint() {
        return adminEndpoint;
    }

    public RunningProgram process() {
        return process;
    }

    /** Returns an admin client that uses plain HTTP, which the admin port always accepts from this machine. */
    public AdminClient admin() {
        return new AdminClient(URI.create("http://" + adminEndpoint.getAuthority()));
    }

    /** The {@code target} is a path and a query, already percent-encoded. */
    public RawRequest request(String method, String target) {
        return new RawRequest(endpoint, method, target);
    }

    public RawConnection connect() {
        return new RawConnection(endpoint);
    }

    @Override
    public void close() {
        process.close();
    }
}
