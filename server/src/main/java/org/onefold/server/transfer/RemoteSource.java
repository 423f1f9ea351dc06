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

/** A version in another store, which cuts and hashes it there, so that only what is needed leaves that store. */
final class RemoteSource implements TransferSource {
    private final RemoteBucket bucket;
    private final Inventory.Entry version;
    private final S3Call get;
    private List<PartSize> parts = List.of();

    /** With {@code versioned} it asks for the version by its ID, and else for the key's only one. */
    RemoteSource(RemoteBucket bucket, Inventory.Entry version, boolean versioned) {
        this.bucket = bucket;
        this.version = version;
        this.get = S3Call.of("GET", version.key().text())
                .asking("versionId", versioned ? version.identity().id() : null);
    }

    @Override
    public long length() {
        return version.length();
    }

    @Override
    public Batch batch(long offset, int length, SegmentSize size) {
        SegmentList outline = outline(offset, length, size);
        parts = offset == 0 ? outline.parts() : parts;
        return new Batch(outline.segments(), outline.sha256());
    }

    @Override
    public List<SegmentDigest> pieces(long offset, int length) {
        return outline(offset, length, PushProtocol.BASE_RANGE_SIZE).segments();
    }

    private SegmentList outline(long offset, int length, SegmentSize size) {
        S3Call call = get.asking(PushProtocol.OUTLINE, "")
                .asking("offset", offset)
                .asking("length", length)
                .asking("mean", size.meanBytes());
        try {
            return SegmentList.decode(bucket.send(call).body().array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void read(long offset, long length, Consumer<Slice> reader) {
        S3Call call = get.saying("range", "bytes=" + offset + "-" + (offset + length - 1))
                .saying("if-match", version.etag());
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
    public RecipeHeader head() {
        return new RecipeHeader(
                false, version.etag(), requireNonNull(version.details()).checksum(), parts);
    }

    /** The target compares the ETag, which shows any change. */
    @Override
    public void confirm() {}

    @Override
    public void close() {}
}
