package org.onefold.s3.store;

import java.time.Clock;
import org.onefold.engine.Engine;

/** S3's data in one engine. Thread-safe. Refusals are {@link S3Exception}s, and change nothing. */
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

    /** Whether all that is stored is encrypted, as SSE-S3 promises. */
    public boolean isEncrypted() {
        return engine.isEncrypted();
    }
}
