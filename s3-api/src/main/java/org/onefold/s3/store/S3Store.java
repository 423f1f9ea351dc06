package org.onefold.s3.store;

import java.time.Clock;
import org.onefold.engine.Engine;

/**
 * The buckets, objects and uploads in one engine. Thread-safe. A rejected operation throws {@link S3Exception} and
 * changes nothing.
 */
public record S3Store(
        Engine engine,
        Clock clock,
        Buckets buckets,
        BucketDocumentStore documents,
        ObjectReads reads,
        ObjectWrites writes,
        MultipartUploads uploads) {
    public static S3Store on(Engine engine, Clock clock) {
        return new S3Store(
                engine,
                clock,
                new Buckets(engine, clock),
                new BucketDocumentStore(engine),
                new ObjectReads(engine),
                new ObjectWrites(engine, clock),
                new MultipartUploads(engine, clock));
    }

    /** Whether the store encrypts all of its data, which SSE-S3 requires. */
    public boolean isEncrypted() {
        return engine.isEncrypted();
    }
}
