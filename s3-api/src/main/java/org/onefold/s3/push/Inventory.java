package org.onefold.s3.push;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.Tags;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.store.ReplicaIdentity;

/**
 * A page of a bucket's versions, ordered by key and then newest first, with everything that a mirror compares.
 *
 * @param state a token that changes whenever the bucket's versions may have changed
 * @param versioned whether versioning has ever been enabled
 */
public record Inventory(String state, boolean versioned, List<Inventory.Entry> entries, boolean truncated) {
    public static final int MAX_ENTRIES = 250;

    public static Inventory decode(byte[] message) {
        return PushProtocol.parse(
                "inventory",
                message,
                source -> new Inventory(
                        source.text(),
                        source.flag(),
                        PushProtocol.readList(source, MAX_ENTRIES, Entry::read),
                        source.flag()));
    }

    public byte[] encode() {
        ByteSink sink = PushProtocol.begin().text(state).flag(versioned);
        return PushProtocol.writeList(sink, entries, Entry::writeTo)
                .flag(truncated)
                .toBytes();
    }

    /**
     * One version.
     *
     * @param etag null for a delete marker
     * @param details null for a delete marker, and for an object that the caller may not read
     */
    public record Entry(
            ObjectKey key,
            ReplicaIdentity identity,
            boolean latest,
            long length,
            @Nullable ETag etag,
            @Nullable Details details) {
        private static Entry read(ByteSource source) {
            return new Entry(
                    new ObjectKey(source.text()),
                    readIdentity(source),
                    source.flag(),
                    PushProtocol.readLength(source),
                    source.flag() ? ETag.read(source) : null,
                    source.flag()
                            ? new Details(Checksum.read(source), Metadata.read(source), Tags.read(source))
                            : null);
        }

        private static ReplicaIdentity readIdentity(ByteSource source) {
            long sequence = source.varint();
            return new ReplicaIdentity(
                    VersionId.read(source, sequence), sequence, Instant.ofEpochSecond(source.varint()));
        }

        private void writeTo(ByteSink sink) {
            identity.id().writeTo(sink.text(key.text()).varint(identity.sequence()));
            sink.varint(identity.lastModified().getEpochSecond())
                    .flag(latest)
                    .varint(length)
                    .flag(etag != null);
            if (etag != null) {
                etag.writeTo(sink);
            }
            sink.flag(details != null);
            if (details != null) {
                Checksum.write(sink, details.checksum);
                details.metadata.writeTo(sink);
                details.tags.writeTo(sink);
            }
        }

        public boolean isMarker() {
            return etag == null;
        }
    }

    /** The details that are shown only to a caller who may read the object. */
    public record Details(@Nullable Checksum checksum, Metadata metadata, Tags tags) {}
}
