package org.onefold.server.admin;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.util.OptionalLong;
import org.onefold.s3.access.RequestAuthorizer;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DedupMode;
import org.onefold.s3.policy.Action;
import org.onefold.s3.route.Operation;
import org.onefold.s3.store.AccessKeyStore;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.store.BucketCloner;
import org.onefold.s3.store.BucketSettingsUpdate;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.VersioningConfiguration;

/** Creates, changes, clones and deletes buckets. */
final class BucketRoutes {
    private final S3Store store;
    private final StatsRoutes stats;

    BucketRoutes(S3Store store, StatsRoutes stats) {
        this.store = store;
        this.stats = stats;
    }

    void create(Context context) throws IOException {
        JsonNode json = Json.readBody(context, "name", "owner", "versioning");
        var name = new BucketName(Json.text(json, "name", ""));
        String owner =
                Json.text(json, "owner", AdminAuthenticator.keyOf(context).owner());
        AccessKeyStore.checkName(owner);
        if (json.has("versioning") && !json.get("versioning").isBoolean()) {
            throw new BadRequestResponse("versioning must be true or false");
        } else if (store.buckets().find(name.text()).isPresent()) {
            throw new ConflictResponse("the bucket " + name + " already exists");
        }
        RequestAuthorizer authorizer = new S3Authorization(context, store).authorize(Operation.CREATE_BUCKET, name);
        if (json.path("versioning").asBoolean()) {
            authorizer.requireForNewBucket(Action.PUT_BUCKET_VERSIONING);
        }
        VersioningConfiguration versioningConfiguration =
                json.path("versioning").asBoolean()
                        ? VersioningConfiguration.UNVERSIONED.withVersioning(true)
                        : VersioningConfiguration.UNVERSIONED;
        stats.respondWithBucket(
                context.status(HttpStatus.CREATED),
                () -> store.buckets().create(name, "", versioningConfiguration, BucketAccessSettings.privateTo(owner)));
    }

    void delete(Context context) {
        RequestAuthorizer authorizer = new S3Authorization(context, store)
                .authorize(Operation.DELETE_BUCKET, find(context, store).name());
        store.buckets().delete(authorizer.bucket());
        context.status(HttpStatus.NO_CONTENT);
    }

    void update(Context context) throws IOException {
        Bucket bucket = find(context, store);
        JsonNode json = Json.readBody(context, "domain", "dedup", "quotaBytes");
        var change = new BucketSettingsUpdate(
                json.has("domain") ? Json.text(json, "domain", "") : null,
                json.has("dedup") ? DedupMode.parse(Json.text(json, "dedup", "")) : null,
                json.has("quotaBytes") ? quota(json.get("quotaBytes")) : null);
        stats.respondWithBucket(context, () -> store.buckets().updateSettings(bucket, change));
    }

    void createClone(Context context) throws IOException {
        Bucket source = find(context, store);
        var name = new BucketName(Json.text(Json.readBody(context, "name"), "name", ""));
        new S3Authorization(context, store).authorizeClone(source, name);
        stats.respondWithBucket(context.status(HttpStatus.CREATED), () -> new BucketCloner(store).create(source, name));
    }

    private static OptionalLong quota(JsonNode bytes) {
        if (bytes.isNull()) {
            return OptionalLong.empty();
        } else if (!bytes.isIntegralNumber() || !bytes.canConvertToLong()) {
            throw new BadRequestResponse("quotaBytes must be a whole number of bytes, or null for no quota");
        }
        return OptionalLong.of(bytes.asLong());
    }

    static Bucket find(Context context, S3Store store) {
        String name = context.pathParam("name");
        return store.buckets().find(name).orElseThrow(() -> new NotFoundResponse("there is no bucket " + name));
    }
}
