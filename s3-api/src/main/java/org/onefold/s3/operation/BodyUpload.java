package org.onefold.s3.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Manifest;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.DedupState;
import org.onefold.s3.store.ObjectBody;
import org.onefold.s3.store.S3Store;

/**
 * An object or part body that is being uploaded to the engine, which keeps the data until this is closed. Write the
 * bytes, call {@link #finish}, and commit the result before closing.
 */
final class BodyUpload implements AutoCloseable {
    private final Upload upload;
    private final WriteOptions writeOptions;
    private final BodyCipher cipher;
    private final BodyCipher.Writer writer;
    private @Nullable ObjectBody plaintext;

    private BodyUpload(Upload upload, WriteOptions writeOptions, BodyCipher cipher, int part) throws IOException {
        this.upload = upload;
        this.writeOptions = writeOptions;
        this.cipher = cipher;
        try {
            this.writer = cipher.writer(upload, part);
        } catch (IOException | RuntimeException | Error e) {
            upload.close();
            throw e;
        }
    }

    /** Starts a body of at most {@code maxBytes} that a client sends. */
    static BodyUpload fromClient(
            S3Store store, WriteOptions plaintextOptions, BodyCipher cipher, int part, long maxBytes)
            throws IOException {
        WriteOptions writeOptions = writeOptions(plaintextOptions, cipher);
        return new BodyUpload(
                store.engine().clientUpload(writeOptions, cipher.storedLength(maxBytes)), writeOptions, cipher, part);
    }

    /** Starts a body of at most {@code maxBytes} that is read from the store and copied into the request's bucket. */
    static BodyUpload fromStore(OperationContext context, BodyCipher cipher, int part, long maxBytes)
            throws IOException {
        WriteOptions writeOptions = writeOptions(context.bucket().settings().writeOptions(), cipher);
        return new BodyUpload(
                context.store().engine().upload(writeOptions, cipher.storedLength(maxBytes)),
                writeOptions,
                cipher,
                part);
    }

    /** SSE-C data is stored raw, because ciphertext neither deduplicates nor compresses. */
    private static WriteOptions writeOptions(WriteOptions plaintextOptions, BodyCipher cipher) {
        return cipher.equals(BodyCipher.PLAINTEXT) ? plaintextOptions : WriteOptions.RAW;
    }

    /** The stream to which the plaintext is written. */
    OutputStream out() {
        return writer.out();
    }

    /** Releases the engine's buffers while the client is idle. */
    void suspend() {
        upload.suspend();
    }

    void finish(BodyDigests.Result digests) throws IOException {
        writer.finish();
        Manifest manifest = upload.finish();
        plaintext = new ObjectBody(
                manifest,
                digests.length(),
                cipher.etag(digests.etag()),
                digests.checksum(),
                cipher.equals(BodyCipher.PLAINTEXT) ? DedupState.of(upload, writeOptions, manifest) : DedupState.NONE);
    }

    /** The body as it is reported to the client, with its checksum unmasked. */
    ObjectBody plaintext() {
        return requireNonNull(plaintext, "the body is not finished");
    }

    /** The body as it is stored in the catalog. */
    ObjectBody stored() {
        return plaintext().toggleChecksumMask(cipher);
    }

    @Override
    public void close() {
        upload.close();
    }
}
