package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Census;
import org.onefold.engine.Figures;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.S3Store;

/** The figures of the store and of its buckets. */
final class FigureRoutes {
    private final S3Store store;
    private final Clock clock;
    private volatile @Nullable Census last;

    FigureRoutes(S3Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    void store(Context context) {
        Census census = census(context);
        Json.send(
                context,
                describe(Json.object(), census.store(), census)
                        .put("diskBytes", census.diskBytes())
                        .put("reclaimableBytes", census.reclaimableBytes())
                        .put("meanSegmentBytes", store.engine().meanSegmentBytes()));
    }

    void buckets(Context context) {
        Census census = census(context);
        ArrayNode buckets = Json.array();
        store.buckets().list().forEach(bucket -> buckets.add(describe(bucket, census)));
        Json.send(context, buckets);
    }

    void bucket(Context context) {
        String name = context.pathParam("name");
        Bucket bucket =
                store.buckets().find(name).orElseThrow(() -> new NotFoundResponse("there is no bucket " + name));
        answer(context, bucket);
    }

    void answer(Context context, Bucket bucket) {
        Json.send(context, describe(bucket, census(context)));
    }

    private Census census(Context context) {
        String mostAge = context.queryParam("maxAgeSeconds");
        if (mostAge != null && !mostAge.matches("\\d{1,9}")) {
            throw new BadRequestResponse("maxAgeSeconds must be a whole number, 0 or more");
        }
        Census census = last;
        if (census == null
                || mostAge == null
                || !census.asOf().plusSeconds(Long.parseLong(mostAge)).isAfter(clock.instant())) {
            census = store.engine().census();
            last = census;
        }
        return census;
    }

    private ObjectNode describe(Bucket bucket, Census census) {
        ObjectNode json = Json.object()
                .put("name", bucket.name().text())
                .put("created", bucket.created().toString())
                .put("owner", bucket.owner());
        BucketRoutes.describeTerms(json, bucket, store.buckets().usage(bucket));
        return describe(json, census.of(bucket.account()), census);
    }

    private static ObjectNode describe(ObjectNode json, Figures figures, Census census) {
        return json.put("asOf", census.asOf().toString())
                .put("objects", figures.objects())
                .put("logicalBytes", figures.logicalBytes())
                .put("uniqueBytes", figures.uniqueBytes())
                .put("storedBytes", figures.storedBytes())
                .put("exclusiveBytes", figures.exclusiveBytes())
                .put("dedupRatio", figures.dedupRatio())
                .put("compressionRatio", figures.compressionRatio())
                .put("totalRatio", figures.totalRatio());
    }
}
