package org.onefold.s3.push;

import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.Slice;
import org.onefold.s3.model.PartNumber;

/**
 * How a range of an object is cut.
 *
 * @param sha256 of the bytes that the cuts cover
 * @param parts the object's, if it has any and the range is at its start
 */
public record Outline(List<Cut> cuts, Slice sha256, List<PartSize> parts) {
    static final int SHA256_BYTES = 32;

    public static Outline decode(byte[] message) {
        return Protocol.parse(
                "outline",
                message,
                source -> new Outline(
                        Protocol.readList(source, Protocol.MOST_CUTS, Cut::read),
                        Slice.of(source.raw(SHA256_BYTES)),
                        Protocol.readList(source, PartNumber.MOST, PartSize::read)));
    }

    public byte[] encode() {
        ByteSink sink = Protocol.writeList(Protocol.begin(), cuts, Cut::writeTo).raw(sha256.copy());
        return Protocol.writeList(sink, parts, PartSize::writeTo).toBytes();
    }
}
