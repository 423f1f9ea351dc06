package org.onefold.s3.push;

import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.model.PartNumber;

/** The number and length of one part of a multipart object. */
public record PartSize(PartNumber number, long length) {
    static PartSize read(ByteSource source) {
        return new PartSize(new PartNumber(source.count(PartNumber.MAX)), PushProtocol.readLength(source));
    }

    void writeTo(ByteSink sink) {
        sink.varint(number.value()).varint(length);
    }
}
