package org.onefold.s3.push;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.PartNumber;

/**
 * The header that precedes a recipe's steps.
 *
 * @param compareBytes whether each duplicate segment is read back and compared before it is shared
 * @param etag the ETag that the object must have; null for a new object, whose checksum is then the recipe's single
 *     SHA-256
 * @param checksum the checksum that the object must have, if any
 * @param parts the parts into which the object is divided, if any
 */
public record RecipeHeader(
        boolean compareBytes, @Nullable ETag etag, @Nullable Checksum checksum, List<PartSize> parts) {
    static RecipeHeader decode(byte[] message) {
        return PushProtocol.parse(
                "recipe header",
                message,
                source -> new RecipeHeader(
                        source.flag(),
                        source.flag() ? ETag.read(source) : null,
                        Checksum.read(source),
                        PushProtocol.readList(source, PartNumber.MAX, PartSize::read)));
    }

    byte[] encode() {
        ByteSink sink = PushProtocol.begin().flag(compareBytes).flag(etag != null);
        if (etag != null) {
            etag.writeTo(sink);
        }
        Checksum.write(sink, checksum);
        return PushProtocol.writeList(sink, parts, PartSize::writeTo).toBytes();
    }
}
