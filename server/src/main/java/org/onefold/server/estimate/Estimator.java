package org.onefold.server.estimate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.DryRun;
import org.onefold.engine.Manifest;
import org.onefold.engine.Upload;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ETag;
import org.onefold.s3.model.Encryption;
import org.onefold.s3.model.Metadata;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Preconditions;
import org.onefold.s3.model.Tags;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.DedupState;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.S3Store;
import org.onefold.s3.store.WriteAttributes;
import org.onefold.s3.store.WriteDestination;
import org.onefold.server.advice.OpaqueFormat;
import org.onefold.server.files.FileRangeReader;
import org.onefold.server.files.FileWalk;
import org.onefold.server.files.LocalFile;
import org.onefold.server.files.ProgressListener;
import org.onefold.server.text.PrintableText;

/** Estimates space usage by storing files as the objects of one bucket in a {@link DryRun}. Not thread-safe. */
public final class Estimator implements AutoCloseable {
    private static final int MAX_REPORTED_FILES = 1000;

    /** A placeholder that uses as much space in the catalog as a real ETag. */
    private static final ETag ANY_ETAG = ETag.of(new byte[16]);

    private static final WriteAttributes ATTRIBUTES = new WriteAttributes(
            Metadata.fromHeaders(Map.of()), Tags.NONE, Acl.privateTo("root"), ObjectLock.NONE, Encryption.NONE);

    private final ProgressListener listener;
    private final DryRun dryRun;
    private final S3Store store;
    private final Bucket bucket;
    private final Queue<Estimate.OpaqueFile> opaque =
            new PriorityQueue<>(Comparator.comparingLong(Estimate.OpaqueFile::bytes));
    private long opaqueFileCount;
    private long opaqueBytes;
    private int roots;

    public Estimator(int meanSegmentBytes, ProgressListener listener) {
        this.listener = listener;
        this.dryRun = DryRun.ofNewStore(meanSegmentBytes, Estimator::reread);
        this.store = S3Store.on(dryRun.engine(), Clock.systemUTC());
        this.bucket = store.buckets().create(new BucketName("estimate"), "root");
    }

    /** Adds a file, or all files below a directory. */
    public void add(Path root) {
        roots++;
        FileWalk.walk(root, FileWalk.Purpose.READ, listener, file -> {
            try (var fileReader = new FileRangeReader(file.path())) {
                store(file, fileReader);
                detectFormat(file, fileReader);
            } catch (IOException e) {
                listener.failed(file.path(), e);
            } catch (S3Exception error) {
                listener.failed(PrintableText.of(file.path()), error.getMessage());
            }
        });
    }

    private void store(LocalFile file, FileRangeReader fileReader) throws IOException {
        var address = new ObjectAddress(bucket, new ObjectKey(roots + "/" + file.relativeName()));
        byte[] name = file.path().toUri().toASCIIString().getBytes(US_ASCII);
        try (Upload upload = dryRun.upload(bucket.settings().domain(), name, file.length())) {
            fileReader.read(0, file.length(), bytes -> {
                upload.write(bytes.array(), bytes.offset(), bytes.length());
                listener.advance(bytes.length());
            });
            Manifest manifest = upload.finish();
            var body = new ObjectBody(
                    manifest,
                    file.length(),
                    ANY_ETAG,
                    null,
                    DedupState.of(upload, bucket.settings().writeOptions(), manifest));
            store.writes().put(new WriteDestination(address, Preconditions.NONE, true), body, ATTRIBUTES);
        }
    }

    private static byte @Nullable [] reread(byte[] name, long offset, int length) {
        try (var fileReader = new FileRangeReader(Path.of(URI.create(new String(name, US_ASCII))))) {
            return fileReader.read(offset, length);
        } catch (IOException gone) {
            return null;
        }
    }

    private void detectFormat(LocalFile file, FileRangeReader fileReader) throws IOException {
        int sample = (int) Math.min(OpaqueFormat.SAMPLE_BYTES, file.length());
        OpaqueFormat.of(fileReader.read(0, sample), fileReader.read((file.length() - sample) / 2, sample))
                .ifPresent(opaqueFormat -> {
                    opaqueFileCount++;
                    opaqueBytes += file.length();
                    opaque.add(new Estimate.OpaqueFile(file.path(), file.length(), opaqueFormat));
                    if (opaque.size() > MAX_REPORTED_FILES) {
                        opaque.remove();
                    }
                });
    }

    /** Returns the estimate. May be called only once. */
    public Estimate finish() {
        return new Estimate(
                dryRun.engine().census().store(),
                dryRun.finish(),
                opaque.stream()
                        .sorted(Comparator.comparingLong(Estimate.OpaqueFile::bytes)
                                .reversed()
                                .thenComparing(Estimate.OpaqueFile::path))
                        .toList(),
                opaqueFileCount,
                opaqueBytes);
    }

    /** May be called from any thread. */
    @Override
    public void close() {
        dryRun.close();
    }
}
