package org.onefold.server.admin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.StoreFullException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.store.AccessKeyStore;
import org.onefold.s3.store.S3Store;
import org.onefold.server.console.ConsoleFiles;
import org.onefold.server.history.TrafficCounters;
import org.onefold.server.job.JobScheduler;
import org.onefold.server.metrics.Metrics;
import org.onefold.server.session.LoginRateLimiter;
import org.onefold.server.session.SessionStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Registers the admin port's routes, and maps exceptions to JSON error responses. */
public final class AdminApi {
    /** The maximum size of a request's JSON body. */
    public static final int MAX_JSON_BYTES = Json.MAX_BODY_BYTES;

    private static final Logger LOG = LoggerFactory.getLogger(AdminApi.class);

    private final HealthRoute health;
    private final AdminAuthenticator authenticator;
    private final Metrics metrics;
    private final StatsRoutes stats;
    private final BucketRoutes buckets;
    private final JobRoutes jobs;
    private final KeyRoutes keys;
    private final NodeRoutes nodes;
    private final SessionRoutes sessions;
    private final StatusRoutes status;
    private final ObjectRoutes objects;
    private final ObjectTransferRoutes contents;

    /** If {@code tls} is true, credentials are accepted over plain HTTP only from a loopback address. */
    public AdminApi(
            S3Store store,
            AccessKeyStore keys,
            ScrapeToken scrapeToken,
            Metrics metrics,
            JobScheduler jobs,
            StatusRoutes status,
            TrafficCounters traffic,
            Clock clock,
            boolean tls) {
        this.health = new HealthRoute(store.engine());
        var sessionStore = new SessionStore(keys, clock);
        this.authenticator = new AdminAuthenticator(keys, scrapeToken, sessionStore, new LoginRateLimiter(clock), tls);
        this.sessions = new SessionRoutes(authenticator, sessionStore);
        this.status = status;
        this.objects = new ObjectRoutes(store);
        this.contents = new ObjectTransferRoutes(store, traffic);
        this.metrics = metrics;
        this.keys = new KeyRoutes(keys);
        this.jobs = new JobRoutes(jobs, store.engine().upkeep());
        this.nodes = new NodeRoutes(store.engine(), jobs);
        this.stats = new StatsRoutes(store, clock);
        this.buckets = new BucketRoutes(store, stats);
    }

    /** Sets whether the S3 port accepts requests, which {@code /health} reports. */
    public void setReady(boolean serving) {
        health.setReady(serving);
    }

    public void configure(JavalinConfig config) {
        config.http.prefer405over404 = true;
        FallbackErrorHandler.configure(config);
        config.routes.before(context -> {
            context.header("Cache-Control", "no-store").header("X-Content-Type-Options", "nosniff");
            // Otherwise another site could embed an object as an image, using credentials that the browser has cached.
            context.header("Cross-Origin-Resource-Policy", "same-origin");
            // Only the console's own files override this policy. No other content may run scripts in the console's
            // origin.
            context.header("Content-Security-Policy", "sandbox; default-src 'none'; frame-ancestors 'none'");
            if (!context.path().equals(HealthRoute.PATH)) {
                authenticator.authenticate(context);
            }
        });
        config.routes.get(HealthRoute.PATH, health::respond);
        config.routes.head(HealthRoute.PATH, health::respond);
        config.routes.get(
                "/metrics",
                context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(metrics.scrape()));
        config.routes.get("/api/v1/openapi.json", AdminApi::sendOpenApi);
        new ConsoleFiles().configure(config);
        config.routes.post(SessionRoutes.PATH, sessions::open);
        config.routes.delete(SessionRoutes.PATH, sessions::close);
        config.routes.get("/api/v1/status", status::status);
        config.routes.get("/api/v1/history", status::history);
        config.routes.get("/api/v1/stats", stats::store);
        config.routes.get("/api/v1/buckets", stats::buckets);
        config.routes.get("/api/v1/buckets/{name}", stats::bucket);
        config.routes.patch("/api/v1/buckets/{name}", buckets::update);
        config.routes.post("/api/v1/buckets/{name}/clones", buckets::createClone);
        config.routes.post("/api/v1/buckets", buckets::create);
        config.routes.delete("/api/v1/buckets/{name}", buckets::delete);
        config.routes.get("/api/v1/buckets/{name}/advice", objects::advice);
        config.routes.get("/api/v1/buckets/{name}/objects", objects::list);
        config.routes.get("/api/v1/buckets/{name}/object", objects::show);
        config.routes.delete("/api/v1/buckets/{name}/object", objects::delete);
        config.routes.get("/api/v1/buckets/{name}/object/makeup", objects::makeup);
        config.routes.get("/api/v1/buckets/{name}/object/content", contents.withTransferLimit(contents::download));
        config.routes.put("/api/v1/buckets/{name}/object/content", contents.withTransferLimit(contents::upload));
        config.routes.get("/api/v1/keys", keys::list);
        config.routes.post("/api/v1/keys", keys::create);
        config.routes.delete("/api/v1/keys/{accessKey}", keys::delete);
        config.routes.get("/api/v1/nodes", nodes::list);
        config.routes.get("/api/v1/jobs", jobs::list);
        config.routes.post("/api/v1/jobs/{name}", jobs::start);
        config.routes.get("/api/v1/jobs/{id}", jobs::show);
        config.routes.delete("/api/v1/jobs/{id}", jobs::stop);
        config.routes.delete("/api/v1/reclaim-hold", jobs::releaseReclaimHold);
        config.routes.exception(
                HttpResponseException.class, (e, context) -> sendError(context, e.getStatus(), e.getMessage()));
        config.routes.exception(
                S3Exception.class, (e, context) -> sendError(context, e.error().status(), e.getMessage()));
        config.routes.exception(
                LoginRateLimiter.RateLimitedException.class,
                (e, context) -> sendError(
                        context.header("Retry-After", String.valueOf(e.seconds())),
                        HttpStatus.TOO_MANY_REQUESTS.getCode(),
                        e.getMessage()));
        config.routes.exception(
                StoreFullException.class,
                (e, context) -> sendError(context, HttpStatus.INSUFFICIENT_STORAGE.getCode(), e.getMessage()));
        config.routes.exception(
                UnavailableException.class,
                (e, context) -> sendError(context, HttpStatus.SERVICE_UNAVAILABLE.getCode(), e.getMessage()));
        config.routes.exception(Exception.class, AdminApi::sendInternalError);
    }

    private static void sendInternalError(Exception failure, Context context) {
        LOG.error("an admin request failed", failure);
        sendError(
                context,
                HttpStatus.INTERNAL_SERVER_ERROR.getCode(),
                failure instanceof StoreException
                        ? failure.getMessage()
                        : "internal server error; see the server's log");
    }

    private static void sendError(Context context, int status, @Nullable String message) {
        Json.send(context.status(status), Json.object().put("message", message));
    }

    /** Serves the OpenAPI description as JSON. Its source is YAML, which is easier to edit. */
    private static void sendOpenApi(Context context) throws IOException {
        try (InputStream yaml = requireNonNull(AdminApi.class.getResourceAsStream("openapi.yaml"))) {
            Json.send(context, new YAMLMapper().readTree(yaml));
        }
    }
}
