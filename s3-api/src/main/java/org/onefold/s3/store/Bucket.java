package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Instant;
import org.onefold.engine.Account;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.DedupMode;

/**
 * A snapshot of a bucket, taken when it was looked up.
 *
 * @param number never reused, so that a request for a deleted bucket cannot reach a new bucket of the same name
 * @param region as given at creation; empty for the default region
 * @param revision counts the changes to the bucket's documents in the {@link BucketDocumentStore}
 */
public record Bucket(
        BucketName name,
        long number,
        Instant created,
        String region,
        VersioningConfiguration versioningConfiguration,
        BucketAccessSettings accessSettings,
        BucketSettings settings,
        long revision) {
    static byte[] key(BucketName name) {
        return name.text().getBytes(US_ASCII);
    }

    static Bucket decode(byte[] key, byte[] value) {
        var source = new ByteSource("a bucket", value);
        return new Bucket(
                new BucketName(new String(key, US_ASCII)),
                source.varint(),
                Instant.ofEpochSecond(source.varint()),
                source.text(),
                VersioningConfiguration.read(source),
                BucketAccessSettings.read(source),
                BucketSettings.read(source),
                source.varint());
    }

    byte[] encode() {
        var sink =
                new ByteSink().varint(number).varint(created.getEpochSecond()).text(region);
        versioningConfiguration.writeTo(sink);
        accessSettings.writeTo(sink);
        settings.writeTo(sink);
        return sink.varint(revision).toBytes();
    }

    public String owner() {
        return accessSettings.acl().owner();
    }

    /** The engine account that holds the references to the contents of this bucket's objects. */
    public Account account() {
        return new Account(number);
    }

    Bucket with(VersioningConfiguration other) {
        return new Bucket(name, number, created, region, other, accessSettings, settings, revision);
    }

    Bucket with(BucketAccessSettings other) {
        return new Bucket(name, number, created, region, versioningConfiguration, other, settings, revision);
    }

    Bucket with(BucketSettings other) {
        return new Bucket(name, number, created, region, versioningConfiguration, accessSettings, other, revision);
    }

    /** Whether a copy from that bucket into this one may refer to the segments of its source. */
    public boolean mayShareWith(Bucket other) {
        return number == other.number
                || (settings.domain().equals(other.settings.domain())
                        && settings.dedup() != DedupMode.OFF
                        && other.settings.dedup() != DedupMode.OFF);
    }

    Bucket withNextRevision() {
        return new Bucket(
                name, number, created, region, versioningConfiguration, accessSettings, settings, revision + 1);
    }

    /** Builds a catalog key by prefixing {@code rest} with the bucket's number. */
    byte[] row(byte[] rest) {
        return new ByteSink(Long.BYTES + rest.length).u64(number).raw(rest).toBytes();
    }

    byte[] rowPrefix() {
        return row(new byte[0]);
    }
}
