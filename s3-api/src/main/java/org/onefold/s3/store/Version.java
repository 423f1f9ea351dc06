package org.onefold.s3.store;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.model.VersionId;

/**
 * One version of a key: an object, or a delete marker.
 *
 * @param sequence greater than that of each older version of the key
 * @param lastModified in whole seconds
 * @param replaced when a newer version came; null for the latest
 * @param stored null for a delete marker
 */
public record Version(
        VersionId id,
        long sequence,
        Instant lastModified,
        @Nullable Instant replaced,
        @Nullable StoredObject stored) {
    static Version decode(byte[] value) {
        var source = new ByteSource("a version", value);
        long sequence = source.varint();
        return new Version(
                VersionId.read(source, sequence),
                sequence,
                Instant.ofEpochSecond(source.varint()),
                source.flag() ? Instant.ofEpochSecond(source.varint()) : null,
                source.flag() ? StoredObject.read(source) : null);
    }

    byte[] encode() {
        var sink = new ByteSink().varint(sequence);
        id.writeTo(sink);
        sink.varint(lastModified.getEpochSecond()).flag(replaced != null);
        if (replaced != null) {
            sink.varint(replaced.getEpochSecond());
        }
        sink.flag(stored != null);
        if (stored != null) {
            stored.writeTo(sink);
        }
        return sink.toBytes();
    }

    /** What follows the key in a row's key, so that newer versions sort first. */
    static byte[] sortKey(long sequence) {
        return new ByteSink().u64(~sequence).toBytes();
    }

    public boolean isLatest() {
        return replaced == null;
    }

    public boolean isDeleteMarker() {
        return stored == null;
    }

    /** Whether a read of its key gets it. */
    boolean isCurrent() {
        return isLatest() && !isDeleteMarker();
    }

    /** The object of a version that is known to be no marker. */
    public StoredObject object() {
        return requireNonNull(stored, "a delete marker has no object");
    }

    /** As the client sees it; 0 for a marker. */
    public long length() {
        return stored == null ? 0 : stored.body().length();
    }

    long backlogBytes() {
        return stored == null ? 0 : stored.body().dedupState().backlogBytes();
    }

    public boolean isLocked(Instant now, boolean bypassGovernance) {
        return stored != null && stored.attributes().lock().forbidsRemoval(now, bypassGovernance);
    }

    Version replacedAt(@Nullable Instant time) {
        return new Version(id, sequence, lastModified, time, stored);
    }

    Version with(ObjectBody body) {
        return new Version(
                id, sequence, lastModified, replaced, new StoredObject(body, object().attributes(), object().upload()));
    }

    Version with(ObjectAttributes attributes) {
        return new Version(
                id, sequence, lastModified, replaced, new StoredObject(object().body(), attributes, object().upload()));
    }
}
