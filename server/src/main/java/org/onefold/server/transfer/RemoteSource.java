package org.onefold.server.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.push.Inventory;
import org.onefold.s3.push.PartSize;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.RecipeHeader;
import org.onefold.s3.push.RecipeStep;
import org.onefold.s3.push.SegmentDigest;
import org.onefold.s3.push.SegmentList;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;

/**
 * An object version on another server as the source of a transfer. That server segments and hashes it, so only the data
 * that the target lacks is downloaded.
 */
final class RemoteSource implements TransferSource {
    private final RemoteBucket bucket;
    private final Inventory.Entry version;
    private final S3Call get;
    private List<PartSize> parts = List.of();

    /** If {@code versioned} is true, the version is requested by its ID. Otherwise the key has only one version. */
    RemoteSource(RemoteBucket bucket, Inventory.Entry version, boolean versioned) {
        this.bucket = bucket;
        this.version = version;
        this.get = S3Call.of("GET", version.key().text())
                .withParameter("versionId", versioned ? version.identity().id() : null);
    }

    @Override
    public long length() {
        return version.length();
    }

    @Override
    public Batch batch(long offset, int length, SegmentSize size) {
        SegmentList segmentList = fetchSegmentList(offset, length, size);
        parts = offset == 0 ? segmentList.parts() : parts;
        return new Batch(segmentList.segments(), segmentList.sha256());
    }

    @Override
    public List<SegmentDigest> pieces(long offset, int length) {
        return fetchSegmentList(offset, length, PushProtocol.BASE_RANGE_SIZE).segments();
    }

    private SegmentList fetchSegmentList(long offset, int length, SegmentSize size) {
        S3Call call = get.withParameter(PushProtocol.OUTLINE, "")
                .withParameter("offset", offset)
                .withParameter("length", length)
                .withParameter("mean", size.meanBytes());
        try {
            return SegmentList.decode(bucket.send(call).body().array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void read(long offset, long length, Consumer<Slice> reader) {
        S3Call call = get.withHeader("range", "bytes=" + offset + "-" + (offset + length - 1))
                .withHeader("if-match", version.etag());
        try {
            bucket.receive(call, in -> {
                byte[] buffer = new byte[RecipeStep.MAX_LITERAL_BYTES];
                for (int count = in.readNBytes(buffer, 0, buffer.length);
                        count > 0;
                        count = in.readNBytes(buffer, 0, buffer.length)) {
                    reader.accept(new Slice(buffer, 0, count));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public RecipeHeader header() {
        return new RecipeHeader(
                false, version.etag(), requireNonNull(version.details()).checksum(), parts);
    }

    /** Nothing to check here: the target verifies the ETag, which reveals any change. */
    @Override
    public void verifyUnchanged() {}

    @Override
    public void close() {}
}
