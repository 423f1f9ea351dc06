package org.onefold.s3.operation;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.ObjectPart;
import org.onefold.s3.store.OpenObject;
import org.onefold.s3.xml.XmlWriter;

/** GetObjectAttributes. */
final class GetObjectAttributes {
    private static final List<String> NAMES = List.of("ETag", "Checksum", "ObjectParts", "StorageClass", "ObjectSize");

    private GetObjectAttributes() {}

    static void get(OperationContext context) throws IOException {
        List<String> wanted = List.of(requireNonNullElse(context.header("x-amz-object-attributes"), "")
                .strip()
                .split("\\s*,\\s*", -1));
        if (!NAMES.containsAll(wanted)) {
            throw S3Error.INVALID_ARGUMENT.because("x-amz-object-attributes must list one or more of " + NAMES + ".");
        }
        try (OpenObject openObject = context.store()
                .reads()
                .open(context.selector(), wanted.contains("ObjectParts"), EncryptionHeaders.key(context))) {
            ObjectBody body = openObject.body();
            context.setVersionHeader(openObject.version());
            context.exchange().header("Last-Modified", openObject.version().lastModified());
            XmlWriter xml = XmlWriter.document("GetObjectAttributesResponse")
                    .element("ETag", wanted.contains("ETag") ? body.etag().bare() : null);
            if (wanted.contains("Checksum") && body.checksum() != null) {
                ResponseFields.checksum(xml.open("Checksum"), body.checksum()).close();
            }
            if (wanted.contains("ObjectParts") && !openObject.parts().isEmpty()) {
                parts(context, xml.open("ObjectParts"), openObject.parts()).close();
            }
            context.respond(
                    xml.element("StorageClass", wanted.contains("StorageClass") ? ResponseFields.STORAGE_CLASS : null)
                            .element("ObjectSize", wanted.contains("ObjectSize") ? body.length() : null));
        }
    }

    private static XmlWriter parts(OperationContext context, XmlWriter xml, List<ObjectPart> all) {
        long marker = requireNonNullElse(context.request().count("x-amz-part-number-marker"), 0L);
        long max = Math.min(
                S3Limits.MAX_ENTRIES, requireNonNullElse(context.request().count("x-amz-max-parts"), Long.MAX_VALUE));
        List<ObjectPart> rest =
                all.stream().filter(part -> part.number().value() > marker).toList();
        List<ObjectPart> page = rest.stream().limit(max).toList();
        xml.element("PartsCount", all.size())
                .element("PartNumberMarker", marker)
                .element(
                        "NextPartNumberMarker",
                        page.isEmpty()
                                ? marker
                                : page.get(page.size() - 1).number().value())
                .element("MaxParts", max)
                .element("IsTruncated", max > 0 && rest.size() > max);
        page.forEach(part -> ResponseFields.checksumValue(
                        xml.open("Part")
                                .element("PartNumber", part.number())
                                .element("Size", part.range().length()),
                        part.checksum())
                .close());
        return xml;
    }
}
