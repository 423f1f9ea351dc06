package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.onefold.engine.Census;
import org.onefold.engine.Figures;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.BucketSettings;
import org.onefold.s3.store.S3Store;
import org.onefold.server.history.BackgroundCensus;

/** Serves the space usage figures of the store and of its buckets. */
final class StatsRoutes {
    private static final int MAX_TIME_DIGITS = 9;

    private final S3Store store;
    private final Clock clock;
    private final BackgroundCensus backgroundCensus;

    StatsRoutes(S3Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
        this.backgroundCensus = new BackgroundCensus(store.engine()::census, clock);
    }

    void store(Context context) {
        CensusResult result = censusFor(Freshness.of(context));
        ObjectNode json = result.describe(Json.object(), Census::store);
        result.census.ifPresent(
                census -> json.put("diskBytes", census.diskBytes()).put("reclaimableBytes", census.reclaimableBytes()));
        Json.send(context, json.put("meanSegmentBytes", store.engine().meanSegmentBytes()));
    }

    void buckets(Context context) {
        CensusResult result = censusFor(Freshness.of(context));
        ArrayNode buckets = Json.array();
        store.buckets().list().forEach(bucket -> buckets.add(describe(bucket, result)));
        Json.send(context, buckets);
    }

    void bucket(Context context) {
        respondWithBucket(context, () -> BucketRoutes.find(context, store));
    }

    /**
     * Responds with the bucket that {@code change} returns, and its figures. The change runs after the query has been
     * validated and before the census.
     */
    void respondWithBucket(Context context, Supplier<Bucket> change) {
        Freshness freshness = Freshness.of(context);
        Bucket bucket = change.get();
        Json.send(context, describe(bucket, censusFor(freshness)));
    }

    private CensusResult censusFor(Freshness freshness) {
        Optional<Duration> maxAge = freshness.maxAge();
        Optional<Duration> maxWait = freshness.maxWait();
        Optional<Census> acceptable = store.engine()
                .lastCensus()
                .filter(last ->
                        maxAge.isPresent() && last.asOf().plus(maxAge.get()).isAfter(clock.instant()))
                .or(() -> maxWait.isPresent()
                        ? backgroundCensus.within(maxWait.get())
                        : Optional.of(store.engine().census()));
        return new CensusResult(acceptable.or(store.engine()::lastCensus), acceptable.isEmpty());
    }

    private ObjectNode describe(Bucket bucket, CensusResult result) {
        BucketSettings settings = bucket.settings();
        ObjectNode json = Json.object()
                .put("name", bucket.name().text())
                .put("created", bucket.created().toString())
                .put("owner", bucket.owner())
                .put("domain", settings.domainName())
                .put("dedup", settings.dedup().toString())
                .put("quotaBytes", settings.quotaBytes())
                .put(
                        "versioning",
                        bucket.versioningConfiguration().versioning().name().toLowerCase(Locale.ROOT))
                .put("waitingBytes", store.buckets().usage(bucket).backlogBytes());
        return result.describe(json, census -> census.of(bucket.account()));
    }

    /** The maximum age of a census that a request accepts, and how long the request waits for a new one. */
    private record Freshness(Optional<Duration> maxAge, Optional<Duration> maxWait) {
        static Freshness of(Context context) {
            return new Freshness(
                    QueryParameters.number(context, "maxAgeSeconds", MAX_TIME_DIGITS)
                            .map(Duration::ofSeconds),
                    QueryParameters.number(context, "maxWaitMillis", MAX_TIME_DIGITS)
                            .map(Duration::ofMillis));
        }
    }

    /** The census for a response. It is stale if it is older than the request allows, or if none has been taken yet. */
    private record CensusResult(Optional<Census> census, boolean stale) {
        ObjectNode describe(ObjectNode json, Function<Census, Figures> figuresOf) {
            census.ifPresent(
                    counted -> FiguresJson.put(json.put("asOf", counted.asOf().toString()), figuresOf.apply(counted)));
            return stale ? json.put("stale", true) : json;
        }
    }
}
