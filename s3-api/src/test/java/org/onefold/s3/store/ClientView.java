package org.onefold.s3.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.onefold.engine.Figures;
import org.onefold.engine.Manifest;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.ObjectKey;

/** Writes to a store as clients do, and collects everything that a client can see of a bucket. */
final class ClientView {
    private ClientView() {}

    /** Uploads the bytes with the bucket's settings, and keeps the upload open while {@code use} runs. */
    static void withBody(S3Store store, Bucket bucket, byte[] bytes, Consumer<ObjectBody> use) {
        WriteOptions writeOptions = bucket.settings().writeOptions();
        try (Upload upload = store.engine().upload(writeOptions, bytes.length)) {
            upload.write(bytes);
            Manifest manifest = upload.finish();
            use.accept(new ObjectBody(
                    manifest,
                    bytes.length,
                    ETag.of(ChecksumAlgorithm.MD5.of(bytes)),
                    null,
                    DedupState.of(upload, writeOptions, manifest)));
        }
    }

    static Version put(S3Store store, Bucket bucket, String key, byte[] bytes) {
        var version = new AtomicReference<Version>();
        WriteDestination destination = StoreFixture.destination(new ObjectAddress(bucket, new ObjectKey(key)));
        withBody(
                store,
                bucket,
                bytes,
                body -> version.set(store.writes().put(destination, body, StoreFixture.NO_ATTRIBUTES)));
        return version.get();
    }

    /** Returns a line for each version. Reads each object, and asserts that it matches its ETag. */
    static List<String> of(S3Store store, Bucket bucket) {
        List<String> lines = new ArrayList<>();
        store.reads().walkVersions(bucket, "", page -> {
            page.forEachValue((key, version) ->
                    lines.add(List.of(key, version.id(), version.lastModified(), version.isLatest())
                            + (version.isDeleteMarker()
                                    ? ""
                                    : read(store, new ObjectAddress(bucket, new ObjectKey(key)), version))));
            return true;
        });
        return lines;
    }

    private static String read(S3Store store, ObjectAddress address, Version version) {
        try (OpenObject openObject = store.reads().open(StoreFixture.selector(address, version.id()), true, null)) {
            Digest md5 = ChecksumAlgorithm.MD5.start();
            openObject
                    .content()
                    .read(0, version.length(), bytes -> md5.update(bytes.array(), bytes.offset(), bytes.length()));
            assertThat(ETag.of(md5.finish()))
                    .as("the MD5 of %s", address.key())
                    .isEqualTo(version.object().etag());
            return version.object().etag() + " " + version.object().attributes() + openObject.parts();
        }
    }

    /** Asserts that the engine's references and the bucket's usage totals agree with the bucket's versions. */
    static void assertUsageMatchesVersions(S3Store store, Bucket bucket) {
        List<Version> objects = new ArrayList<>();
        store.reads().walkVersions(bucket, "", page -> {
            page.forEachValue((key, version) -> objects.add(version));
            return true;
        });
        objects.removeIf(Version::isDeleteMarker);
        Figures figures = store.engine().census().of(bucket.account());
        BucketUsage usage = store.buckets().usage(bucket);
        assertThat(figures.objects()).isEqualTo(objects.size());
        assertThat(usage.logicalBytes())
                .isEqualTo(figures.logicalBytes())
                .isEqualTo(objects.stream().mapToLong(Version::length).sum());
        assertThat(usage.backlogBytes())
                .isEqualTo(objects.stream().mapToLong(Version::backlogBytes).sum());
    }
}
