package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.onefold.engine.Census;
import org.onefold.engine.Figures;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;
import org.onefold.server.history.Recount;

/** The figures of the store and of its buckets. */
final class FigureRoutes {
    private final S3Store store;
    private final Clock clock;
    private final Recount recount;

    FigureRoutes(S3Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
        this.recount = new Recount(store.engine()::census, clock);
    }

    void store(Context context) {
        Count count = count(context);
        ObjectNode json = count.describe(Json.object(), Census::store);
        count.census.ifPresent(
                census -> json.put("diskBytes", census.diskBytes()).put("reclaimableBytes", census.reclaimableBytes()));
        Json.send(context, json.put("meanSegmentBytes", store.engine().meanSegmentBytes()));
    }

    void buckets(Context context) {
        Count count = count(context);
        ArrayNode buckets = Json.array();
        store.buckets().list().forEach(bucket -> buckets.add(describe(bucket, count)));
        Json.send(context, buckets);
    }

    void bucket(Context context) {
        answer(context, BucketRoutes.find(context, store));
    }

    void answer(Context context, Bucket bucket) {
        Json.send(context, describe(bucket, count(context)));
    }

    private Count count(Context context) {
        Optional<Duration> mostAge = number(context, "maxAgeSeconds").map(Duration::ofSeconds);
        Optional<Duration> patience = number(context, "maxWaitMillis").map(Duration::ofMillis);
        Optional<Census> good = store.engine()
                .lastCensus()
                .filter(last ->
                        mostAge.isPresent() && last.asOf().plus(mostAge.get()).isAfter(clock.instant()))
                .or(() -> patience.isPresent()
                        ? recount.within(patience.get())
                        : Optional.of(store.engine().census()));
        return new Count(good.or(store.engine()::lastCensus), good.isEmpty());
    }

    private static Optional<Long> number(Context context, String name) {
        String text = context.queryParam(name);
        if (text != null && !text.matches("\\d{1,9}")) {
            throw new BadRequestResponse(name + " must be a whole number, 0 or more");
        }
        return Optional.ofNullable(text).map(Long::parseLong);
    }

    private ObjectNode describe(Bucket bucket, Count count) {
        ObjectNode json = Json.object()
                .put("name", bucket.name().text())
                .put("created", bucket.created().toString())
                .put("owner", bucket.owner());
        BucketRoutes.describeTerms(json, bucket, store.buckets().usage(bucket));
        return count.describe(json, census -> census.of(bucket.account()));
    }

    /** What a request gets. A stale count is older than was asked for, or there has been none. */
    private record Count(Optional<Census> census, boolean stale) {
        ObjectNode describe(ObjectNode json, Function<Census, Figures> whose) {
            census.ifPresent(
                    taken -> FigureFields.put(json.put("asOf", taken.asOf().toString()), whose.apply(taken)));
            return stale ? json.put("stale", true) : json;
        }
    }
}
