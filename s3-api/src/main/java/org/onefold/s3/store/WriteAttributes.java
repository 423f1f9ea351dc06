package org.onefold.s3.store;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Tags;

/** The attributes that a client sets when it starts to write an object. */
public record WriteAttributes(Metadata metadata, Tags tags, Acl acl, ObjectLock lock, Encryption encryption) {
    static WriteAttributes read(ByteSource source) {
        return new WriteAttributes(
                Metadata.read(source),
                Tags.read(source),
                Acl.read(source),
                ObjectLock.read(source),
                Encryption.read(source));
    }

    void writeTo(ByteSink sink) {
        metadata.writeTo(sink);
        tags.writeTo(sink);
        acl.writeTo(sink);
        lock.writeTo(sink);
        encryption.writeTo(sink);
    }

    public WriteAttributes with(Metadata other) {
        return new WriteAttributes(other, tags, acl, lock, encryption);
    }

    public WriteAttributes with(Tags other) {
        return new WriteAttributes(metadata, other, acl, lock, encryption);
    }

    public WriteAttributes with(Acl other) {
        return new WriteAttributes(metadata, tags, other, lock, encryption);
    }

    public WriteAttributes with(ObjectLock other) {
        return new WriteAttributes(metadata, tags, acl, other, encryption);
    }
}
