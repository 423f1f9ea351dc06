package org.onefold.s3.store;

import org.onefold.engine.binary.ByteSink;
import org.onefold.engine.binary.ByteSource;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.Tags;

/** What a client says about an object when it starts to write it. */
public record Attributes(Metadata metadata, Tags tags) {
    static Attributes read(ByteSource source) {
        return new Attributes(Metadata.read(source), Tags.read(source));
    }

    void writeTo(ByteSink sink) {
        metadata.writeTo(sink);
        tags.writeTo(sink);
    }

    public Attributes with(Tags newTags) {
        return new Attributes(metadata, newTags);
    }
}
