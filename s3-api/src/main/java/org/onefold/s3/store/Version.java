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
 * @param sequence greater than that of every older version of the key
 * @param lastModified in whole seconds
 * @param replaced when a newer version was written; null for the latest version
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

    /** The suffix that follows the object key in a row key, chosen so that newer versions sort first. */
    static byte[] sortKey(long sequence) {
        return new ByteSink().u64(~sequence).toBytes();
    }

    public boolean isLatest() {
        return replaced == null;
    }

    public boolean isDeleteMarker() {
        return stored == null;
    }

    /** Whether a GET without a version ID returns this version. */
    boolean isCurrent() {
        return isLatest() && !isDeleteMarker();
    }

    /** The version's object. Must not be called for a delete marker. */
    public StoredObject object() {
        return requireNonNull(stored, "a delete marker has no object");
    }

    /** The length that the client sees; 0 for a delete marker. */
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

    Version with(WriteAttributes attributes) {
        return new Version(
                id, sequence, lastModified, replaced, new StoredObject(object().body(), attributes, object().upload()));
    }
}
