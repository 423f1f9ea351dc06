package org.onefold.s3.store;

import java.util.ArrayList;
import java.util.List;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadId;

/**
 * The part lists of completed multipart objects. They are stored separately, so that object rows stay small and copies
 * can share them.
 */
final class PartLists {
    private PartLists() {}

    static void create(CatalogWriter writer, UploadId upload, List<ObjectPart> parts, BodyCipher cipher) {
        var sink = new ByteSink();
        for (ObjectPart part : parts) {
            Checksum.write(
                    sink.varint(part.number().value()).varint(part.range().length()),
                    cipher.maskChecksum(part.checksum(), "part " + part.number()));
        }
        writer.put(S3Tables.PART_LISTS, upload.bytes(), sink.toBytes());
    }

    /** Adjusts the reference count of the object's part list, and deletes the list when the count reaches 0. */
    static void addReferences(CatalogWriter writer, StoredObject object, int change) {
        UploadId upload = object.upload();
        if (upload != null && S3Tables.add(writer, S3Tables.PART_LIST_USES, upload.bytes(), change) == 0) {
            writer.delete(S3Tables.PART_LISTS, upload.bytes());
        }
    }

    /** Empty for an object that was not uploaded in parts. */
    static List<ObjectPart> of(CatalogReader reader, StoredObject object, BodyCipher cipher) {
        UploadId upload = object.upload();
        if (upload == null) {
            return List.of();
        }
        byte[] value = reader.get(S3Tables.PART_LISTS, upload.bytes());
        if (value == null) {
            throw new DamagedException("the list of the parts of upload " + upload, "it is missing");
        }
        var source = new ByteSource("a list of parts", value);
        List<ObjectPart> parts = new ArrayList<>();
        for (long offset = 0;
                source.remaining() > 0;
                offset += parts.get(parts.size() - 1).range().length()) {
            var number = new PartNumber(source.count(PartNumber.MAX));
            parts.add(new ObjectPart(
                    number,
                    new ByteRange(offset, source.varint()),
                    cipher.maskChecksum(Checksum.read(source), "part " + number)));
        }
        return parts;
    }
}
