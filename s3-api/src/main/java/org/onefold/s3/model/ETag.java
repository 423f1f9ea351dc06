package org.onefold.s3.model;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.checksum.ChecksumAlgorithm;

/**
 * An entity tag.
 *
 * @param md5 in hex: the MD5 of the bytes, or of the parts' MD5s
 * @param parts the number of parts; 0 unless the object came from a multipart upload
 */
public record ETag(String md5, int parts) {
    private static final int MD5_BYTES = 16;

    public static ETag of(byte[] md5) {
        return new ETag(HexFormat.of().formatHex(md5), 0);
    }

    public static ETag ofParts(List<ETag> parts) {
        var digests = new ByteSink();
        parts.forEach(part -> digests.raw(HexFormat.of().parseHex(part.md5)));
        return new ETag(HexFormat.of().formatHex(ChecksumAlgorithm.MD5.of(digests.toBytes())), parts.size());
    }

    /** Parses a part's ETag as a client sends it, with or without quotes. Returns null if it is malformed. */
    public static @Nullable ETag parseOfPart(String text) {
        String bare = unquote(text);
        return bare.length() == 2 * MD5_BYTES && bare.chars().allMatch(HexFormat::isHexDigit)
                ? of(HexFormat.of().parseHex(bare))
                : null;
    }

    public static ETag read(ByteSource source) {
        return new ETag(HexFormat.of().formatHex(source.raw(MD5_BYTES)), source.count(PartNumber.MAX));
    }

    public void writeTo(ByteSink sink) {
        sink.raw(HexFormat.of().parseHex(md5)).varint(parts);
    }

    /** Whether a conditional header's list names this tag, or is {@code *}. */
    public boolean isIn(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(ETag::unquote)
                .anyMatch(tag -> tag.equals("*") || tag.equals(bare()));
    }

    private static String unquote(String text) {
        String tag = text.strip();
        return (tag.startsWith("W/") ? tag.substring(2) : tag).replace("\"", "");
    }

    /** The ETag without quotes. */
    public String bare() {
        return parts == 0 ? md5 : md5 + "-" + parts;
    }

    /** The ETag in quotes, as S3 sends it. */
    @Override
    public String toString() {
        return '"' + bare() + '"';
    }
}
