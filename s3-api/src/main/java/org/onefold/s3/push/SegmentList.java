package org.onefold.s3.push;

import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.Slice;
import org.onefold.s3.model.PartNumber;

/**
 * The response to an outline request: the segments of a range of an object.
 *
 * @param sha256 the hash of the bytes that the segments cover
 * @param parts the object's parts, if it has any and the range starts at offset 0
 */
public record SegmentList(List<SegmentDigest> segments, Slice sha256, List<PartSize> parts) {
    static final int SHA256_BYTES = 32;

    public static SegmentList decode(byte[] message) {
        return PushProtocol.parse(
                "outline",
                message,
                source -> new SegmentList(
                        PushProtocol.readList(source, PushProtocol.MAX_SEGMENTS, SegmentDigest::read),
                        Slice.of(source.raw(SHA256_BYTES)),
                        PushProtocol.readList(source, PartNumber.MAX, PartSize::read)));
    }

    public byte[] encode() {
        ByteSink sink = PushProtocol.writeList(PushProtocol.begin(), segments, SegmentDigest::writeTo)
                .raw(sha256.copy());
        return PushProtocol.writeList(sink, parts, PartSize::writeTo).toBytes();
    }
}
