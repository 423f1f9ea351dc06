package org.onefold.s3.push;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.PartNumber;

/**
 * What a recipe says before its steps.
 *
 * @param compareBytes whether each repeat is to be read back and compared before it is shared
 * @param etag what the object's must be; null for a new object, whose checksum is then the recipe's one SHA-256
 * @param checksum what the object's must be, if it has one
 * @param parts into which the object is to be divided, if any
 */
public record RecipeHeader(
        boolean compareBytes, @Nullable ETag etag, @Nullable Checksum checksum, List<PartSize> parts) {
    static RecipeHeader decode(byte[] message) {
        return PushProtocol.parse(
                "head of the recipe",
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
