package org.onefold.s3.store;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.Upload;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.Conditions;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;

/** Gives each test a store with one empty bucket. */
abstract class OpenStore {
    static final Attributes NO_ATTRIBUTES = new Attributes(Metadata.fromHeaders(Map.of()), Tags.NONE);
    static final Conditions ALWAYS = new Conditions(null, null, null, null);

    Engine engine;
    S3Store store;
    Bucket bucket;

    @BeforeEach
    void open(@TempDir Path directory) {
        engine = Engine.open(new EngineOptions(directory));
        store = S3Store.on(engine, Clock.systemUTC());
        bucket = newBucket("first");
    }

    @AfterEach
    void close() {
        engine.close();
    }

    Bucket newBucket(String name) {
        return store.buckets().create(new BucketName(name), "owner", "");
    }

    /** Uploads the bytes, and holds them while {@code use} runs. */
    void withBody(byte[] bytes, Consumer<Body> use) {
        try (Upload upload = engine.upload(Domain.DEFAULT)) {
            upload.write(bytes);
            use.accept(new Body(upload.finish(), ETag.of(ChecksumAlgorithm.MD5.of(bytes)), null));
        }
    }

    /** Makes empty objects, in one transaction. */
    void fill(Bucket target, Collection<String> keys) {
        withBody(
                new byte[0],
                body -> engine.commit(transaction -> {
                    var object = new StoredObject(body, Instant.EPOCH, NO_ATTRIBUTES, null);
                    keys.forEach(key ->
                            ObjectRows.publish(transaction, new Address(target, new ObjectKey(key)), object, ALWAYS));
                    return true;
                }));
    }
}
