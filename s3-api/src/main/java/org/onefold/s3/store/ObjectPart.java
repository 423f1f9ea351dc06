package org.onefold.s3.store;

import org.jspecify.annotations.Nullable;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.model.PartNumber;

/** A part of a finished object, under the number that it was uploaded with. */
public record ObjectPart(
        PartNumber number, ByteRange range, @Nullable Checksum checksum) {}
