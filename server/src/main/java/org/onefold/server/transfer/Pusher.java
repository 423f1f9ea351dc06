package org.onefold.server.transfer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.onefold.s3.checksum.Checksum;
import org.onefold.s3.checksum.ChecksumAlgorithm;
import org.onefold.s3.checksum.Digest;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.ObjectKey;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.client.S3Call;
import org.onefold.server.client.S3ResponseException;
import org.onefold.server.files.FileRangeReader;
import org.onefold.server.files.FileWalk;
import org.onefold.server.files.LocalFile;
import org.onefold.server.files.ProgressListener;
import org.onefold.server.text.PrintableText;

/** Pushes a file, or the files below a directory. */
public final class Pusher {
    /** The file's modification time in seconds with a fraction, in the format that rclone uses. */
    private static final String MTIME_HEADER = "x-amz-meta-mtime";

    private final RemoteBucket bucket;
    private final Mode mode;
    private final ProgressListener listener;
    private final RecipeSender sender;
    private final TransferTotals.Counter totals = new TransferTotals.Counter();

    private Pusher(RemoteBucket bucket, Mode mode, ProgressListener listener, RecipeSender sender) {
        this.bucket = bucket;
        this.mode = mode;
        this.listener = listener;
        this.sender = sender;
    }

    /**
     * Pushes the files. A file that fails is reported to the listener, and the push continues.
     *
     * @param key for a directory, the key prefix; for a file, the object key, or a prefix if it is empty or ends in a
     *     slash
     * @throws IOException if the bucket does not accept pushes at all
     */
    public static TransferTotals push(Path root, RemoteBucket bucket, String key, Mode mode, ProgressListener listener)
            throws IOException {
        boolean isPrefix = key.isEmpty() || key.endsWith("/") || Files.isDirectory(root);
        String prefix = key.isEmpty() || key.endsWith("/") ? key : key + "/";
        var pusher =
                new Pusher(bucket, mode, listener, new RecipeSender(bucket, isPrefix ? prefix + "any" : key, listener));
        FileWalk.Purpose purpose = mode == Mode.MOVE ? FileWalk.Purpose.MOVE : FileWalk.Purpose.READ;
        listener.begin("pushing", FileWalk.bytes(root, purpose));
        try (var executor = new KeyedExecutor()) {
            FileWalk.walk(
                    root,
                    purpose,
                    listener,
                    found -> executor.run(found.path().toString(), () -> {
                        try {
                            pusher.push(found, new ObjectKey(isPrefix ? prefix + found.relativeName() : key));
                        } catch (IOException e) {
                            listener.failed(found.path(), e);
                        } catch (S3Exception error) {
                            listener.failed(PrintableText.of(found.path()), error.getMessage());
                        }
                    }));
        }
        return pusher.totals.sum(pusher.sender.sentBytes());
    }

    private void push(LocalFile found, ObjectKey key) throws IOException {
        LocalFile pushed = sender.retries().run(deduplicate -> {
            LocalFile file = found.refresh();
            if (mode != Mode.MOVE && isUploaded(file, key)) {
                totals.unchanged.increment();
                listener.advance(file.length());
            } else {
                send(file, key, deduplicate);
            }
            return file;
        });
        if (mode == Mode.MOVE) {
            if (!pushed.isUnchanged()) {
                throw new IOException("it changed after it was read, and so was not removed");
            }
            Files.delete(pushed.path());
            totals.deleted.increment();
        }
    }

    private void send(LocalFile file, ObjectKey key, boolean deduplicate) throws IOException {
        S3Call put = S3Call.of("PUT", key.text())
                .withHeader(MTIME_HEADER, mtime(file))
                .withHeader("content-type", URLConnection.guessContentTypeFromName(key.text()));
        try (var source = new FileSource(file, mode == Mode.MOVE)) {
            if (!hasChecksum(sender.send(put, source, deduplicate), requireNonNull(source.checksum()))) {
                throw new IOException("the server has not confirmed its SHA-256");
            }
        }
        totals.copied.increment();
        totals.copiedBytes.add(file.length());
    }

    private boolean isUploaded(LocalFile file, ObjectKey key) throws IOException {
        RemoteBucket.Response object;
        try {
            object = bucket.send(S3Call.of("HEAD", key.text()).withHeader("x-amz-checksum-mode", "ENABLED"));
        } catch (S3ResponseException absentOrUnreadable) {
            return false;
        }
        if (!String.valueOf(file.length()).equals(object.headers().get("content-length"))) {
            return false;
        } else if (mode == Mode.QUICK && mtime(file).equals(object.headers().get(MTIME_HEADER))) {
            return true;
        }
        return object.headers().containsKey(ChecksumAlgorithm.SHA256.header()) && hasChecksum(object, sha256(file));
    }

    private static Checksum sha256(LocalFile file) throws IOException {
        Digest digest = ChecksumAlgorithm.SHA256.start();
        try (var fileReader = new FileRangeReader(file.path())) {
            fileReader.read(0, file.length(), bytes -> digest.update(bytes.array(), bytes.offset(), bytes.length()));
        }
        return Checksum.of(ChecksumAlgorithm.SHA256, digest.finish());
    }

    private static boolean hasChecksum(RemoteBucket.Response reply, Checksum checksum) {
        return checksum.toString()
                .equals(reply.headers().get(checksum.algorithm().header()));
    }

    private static String mtime(LocalFile file) {
        Instant time = file.attributes().lastModifiedTime().toInstant();
        return String.format(Locale.ROOT, "%d.%09d", time.getEpochSecond(), time.getNano());
    }

    /** How to decide that a file is already uploaded and can be skipped. */
    public enum Mode {
        /** Skips a file if the object has the same length, and the same modification time or SHA-256. */
        QUICK,
        /** Skips a file if the object has the same SHA-256. */
        CHECKSUM,
        /**
         * Skips no file. The server verifies all deduplicated data by reading it back, and then the file is deleted.
         */
        MOVE
    }
}
