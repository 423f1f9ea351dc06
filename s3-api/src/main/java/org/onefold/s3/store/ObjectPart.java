package org.onefold.s3.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.PartNumber;

/** A part of a completed object, with the number that it was uploaded with. */
public record ObjectPart(
        PartNumber number, ByteRange range, @Nullable Checksum checksum) {
    /** Computes the ranges of uploaded parts when they are concatenated. */
    static List<ObjectPart> of(List<UploadedPart> uploaded) {
        List<ObjectPart> parts = new ArrayList<>();
        long offset = 0;
        for (UploadedPart part : uploaded) {
            parts.add(new ObjectPart(
                    part.number(),
                    new ByteRange(offset, part.body().length()),
                    part.body().checksum()));
            offset += part.body().length();
        }
        return parts;
    }
}
