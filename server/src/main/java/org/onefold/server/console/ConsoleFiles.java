package org.onefold.server.console;

import static java.util.Objects.requireNonNull;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Serves the console's page at {@code /}, and its scripts, styles and icon. These files contain no data, so they need
 * no key. Thread-safe.
 */
public final class ConsoleFiles {
    /**
     * Allows only the jar's own files, forbids turning strings into markup, and prevents other pages from framing the
     * console.
     */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final String FOLDER = "/console/";
    private static final Pattern ASSET = Pattern.compile(FOLDER + "([a-z]+/)?[a-z-]+\\.(js|css|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    /** Caches only files that exist, so requests for other paths cannot grow the map. */
    private final Map<String, Asset> loaded = new ConcurrentHashMap<>();

    public static boolean covers(String path) {
        return path.equals("/") || path.startsWith(FOLDER);
    }

    public void configure(JavalinConfig config) {
        config.routes.get("/", context -> send(context, FOLDER + "index.html"));
        config.routes.get(FOLDER + "*", context -> {
            if (!ASSET.matcher(context.path()).matches()) {
                throw notFound();
            }
            send(context, context.path());
        });
    }

    private void send(Context context, String resource) {
        Asset asset = loaded.computeIfAbsent(resource, ConsoleFiles::load);
        context.header("Content-Security-Policy", POLICY)
                .header("Cross-Origin-Opener-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-cache")
                .header("ETag", asset.etag)
                .contentType(requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1))));
        if (asset.etag.equals(context.header("If-None-Match"))) {
            context.status(HttpStatus.NOT_MODIFIED);
        } else {
            context.result(asset.bytes);
        }
    }

    private static Asset load(String resource) {
        try (InputStream in = ConsoleFiles.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw notFound();
            }
            byte[] bytes = in.readAllBytes();
            return new Asset(bytes, '"' + UUID.nameUUIDFromBytes(bytes).toString() + '"');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static NotFoundResponse notFound() {
        return new NotFoundResponse("the console has no such file");
    }

    private record Asset(byte[] bytes, String etag) {}
}
