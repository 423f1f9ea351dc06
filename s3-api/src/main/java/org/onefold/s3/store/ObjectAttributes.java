package org.onefold.s3.store;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Tags;

/** The attributes that a client sets when it starts to write an object. */
public record ObjectAttributes(Metadata metadata, Tags tags, Acl acl, ObjectLock lock, Encryption encryption) {
    static ObjectAttributes read(ByteSource source) {
        return new ObjectAttributes(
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

    public ObjectAttributes with(Metadata other) {
        return new ObjectAttributes(other, tags, acl, lock, encryption);
    }

    public ObjectAttributes with(Tags other) {
        return new ObjectAttributes(metadata, other, acl, lock, encryption);
    }

    public ObjectAttributes with(Acl other) {
        return new ObjectAttributes(metadata, tags, other, lock, encryption);
    }

    public ObjectAttributes with(ObjectLock other) {
        return new ObjectAttributes(metadata, tags, acl, other, encryption);
    }
}
