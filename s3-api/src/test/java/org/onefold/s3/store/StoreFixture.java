package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DedupMode;
import org.onefold.s3.model.DeletePreconditions;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.VersionId;

/** Gives each test a store with one empty bucket. */
abstract class StoreFixture {
    static final WriteAttributes NO_ATTRIBUTES = new WriteAttributes(
            Metadata.fromHeaders(Map.of()), Tags.NONE, Acl.privateTo("owner"), ObjectLock.NONE, Encryption.NONE);
    static final Preconditions NO_PRECONDITIONS = new Preconditions(null, null, null, null);

    private Path directory;
    Engine engine;
    S3Store store;
    Bucket bucket;

    @BeforeEach
    void open(@TempDir Path temporary) {
        directory = temporary;
        engine = Engine.open(new EngineOptions(directory));
        store = S3Store.on(engine, Clock.fixed(Instant.now(), ZoneOffset.UTC));
        bucket = newBucket("first");
    }

    @AfterEach
    void close() {
        engine.close();
    }

    void restart() {
        engine.close();
        engine = Engine.open(new EngineOptions(directory));
        store = S3Store.on(engine, store.clock());
    }

    void setDedupMode(DedupMode dedup) {
        bucket = store.buckets().updateSettings(bucket, new BucketSettingsUpdate(null, dedup, null));
    }

    void reclaim() {
        engine.upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
    }

    Version put(String key, byte[] bytes) {
        return ClientView.put(store, bucket, key, bytes);
    }

    Bucket newBucket(String name) {
        return store.buckets().create(new BucketName(name), "owner");
    }

    /** Uploads the bytes, and keeps the upload open while {@code use} runs. */
    void withBody(byte[] bytes, Consumer<ObjectBody> use) {
        ClientView.withBody(store, bucket, bytes, use);
    }

    /** Advances the store's clock. */
    void advanceDays(int days) {
        store = S3Store.on(engine, Clock.offset(store.clock(), Duration.ofDays(days)));
    }

    ObjectAddress address(String key) {
        return new ObjectAddress(bucket, new ObjectKey(key));
    }

    Version put(String key, String text, WriteAttributes attributes) {
        var version = new AtomicReference<Version>();
        withBody(
                text.getBytes(UTF_8),
                body -> version.set(store.writes().put(destination(address(key)), body, attributes)));
        return version.get();
    }

    String read(String key, VersionId id) {
        try (OpenObject openObject = store.reads().open(selector(address(key), id), false, null)) {
            var bytes = new ByteArrayOutputStream();
            openObject.content().copyTo(bytes, 0, openObject.object().body().length());
            return bytes.toString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    DeleteRequest.Outcome delete(String key, VersionId id, boolean bypassGovernance) {
        return store.writes()
                .delete(
                        bucket,
                        List.of(new DeleteRequest(new ObjectKey(key), id, DeletePreconditions.NONE, bypassGovernance)))
                .get(0);
    }

    static WriteDestination destination(ObjectAddress address) {
        return new WriteDestination(address, NO_PRECONDITIONS, true);
    }

    static VersionSelector selector(ObjectAddress address, VersionId id) {
        return new VersionSelector(address, id, version -> {});
    }

    /** Makes empty objects, in one transaction. */
    void putEmptyObjects(Bucket target, Collection<String> keys) {
        withBody(
                new byte[0],
                body -> engine.commit(transaction -> {
                    var object = new StoredObject(body, NO_ATTRIBUTES, null);
                    var changes = new VersionChanges(transaction, Instant.EPOCH);
                    keys.forEach(
                            key -> changes.publish(destination(new ObjectAddress(target, new ObjectKey(key))), object));
                    return true;
                }));
    }
}
