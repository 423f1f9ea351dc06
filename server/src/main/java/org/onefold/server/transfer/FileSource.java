package org.onefold.server.transfer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.push.PushProtocol;
import org.onefold.s3.push.RecipeHeader;
import org.onefold.s3.push.SegmentDigest;
import org.onefold.s3.push.StreamSegmenter;
import org.onefold.server.files.FileRangeReader;
import org.onefold.server.files.LocalFile;

/** A local file as the source of a transfer. One SHA-256 covers the whole file, and becomes the object's checksum. */
final class FileSource implements TransferSource {
    private final LocalFile file;
    private final boolean verifyBytes;
    private final FileRangeReader fileReader;
    private final Digest sha256 = ChecksumAlgorithm.SHA256.start();
    private @Nullable Checksum checksum;

    FileSource(LocalFile file, boolean verifyBytes) throws IOException {
        this.file = file;
        this.verifyBytes = verifyBytes;
        this.fileReader = new FileRangeReader(file.path());
    }

    /** The file's SHA-256, or null until the whole file has been segmented. */
    @Nullable
    Checksum checksum() {
        return checksum;
    }

    @Override
    public long length() {
        return file.length();
    }

    @Override
    public Batch batch(long offset, int length, SegmentSize size) {
        var segmenter = new StreamSegmenter(
                size, length, bytes -> sha256.update(bytes.array(), bytes.offset(), bytes.length()));
        read(offset, length, segmenter::add);
        if (offset + length < length()) {
            return new Batch(segmenter.finish(false), null);
        }
        List<SegmentDigest> segments = segmenter.finish(true);
        byte[] whole = sha256.finish();
        checksum = Checksum.of(ChecksumAlgorithm.SHA256, whole);
        return new Batch(segments, Slice.of(whole));
    }

    @Override
    public List<SegmentDigest> pieces(long offset, int length) {
        var segmenter = new StreamSegmenter(PushProtocol.BASE_RANGE_SIZE, length, bytes -> {});
        read(offset, length, segmenter::add);
        return segmenter.finish(true);
    }

    @Override
    public void read(long offset, long length, Consumer<Slice> reader) {
        try {
            fileReader.read(offset, length, reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public RecipeHeader header() {
        return new RecipeHeader(verifyBytes, null, null, List.of());
    }

    /** A file that was modified during the transfer may have been read as a mix of old and new content. */
    @Override
    public void verifyUnchanged() {
        try {
            if (!file.isUnchanged()) {
                throw new IOException("it changed while it was read");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            fileReader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
