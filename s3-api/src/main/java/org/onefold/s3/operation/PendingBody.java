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
 * Bytes that are given to the engine, which holds them until this is closed. Write them, {@link #finish}, and commit them
 * before that.
 */
final class PendingBody implements AutoCloseable {
    private final Upload upload;
    private final WriteOptions writeOptions;
    private final BodyCipher cipher;
    private final BodyCipher.Writer writer;
    private @Nullable ObjectBody plaintext;

    private PendingBody(Upload upload, WriteOptions writeOptions, BodyCipher cipher, int part) throws IOException {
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

    /** For at most {@code maxBytes} that a client sends. */
    static PendingBody fromClient(
            S3Store store, WriteOptions plaintextOptions, BodyCipher cipher, int part, long maxBytes)
            throws IOException {
        WriteOptions writeOptions = writeOptions(plaintextOptions, cipher);
        return new PendingBody(
                store.engine().clientUpload(writeOptions, cipher.storedLength(maxBytes)), writeOptions, cipher, part);
    }

    /** For at most {@code maxBytes} that are read from the store, into the request's bucket. */
    static PendingBody fromStore(OperationContext context, BodyCipher cipher, int part, long maxBytes)
            throws IOException {
        WriteOptions writeOptions = writeOptions(context.bucket().settings().writeOptions(), cipher);
        return new PendingBody(
                context.store().engine().upload(writeOptions, cipher.storedLength(maxBytes)),
                writeOptions,
                cipher,
                part);
    }

    /** What is under a customer's key neither repeats nor compresses. */
    private static WriteOptions writeOptions(WriteOptions plaintextOptions, BodyCipher cipher) {
        return cipher.equals(BodyCipher.PLAINTEXT) ? plaintextOptions : WriteOptions.RAW;
    }

    /** Takes the bytes in the clear. */
    OutputStream out() {
        return writer.out();
    }

    /** Returns the engine's memory while the client is silent. */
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

    /** As the client is told. */
    ObjectBody plaintext() {
        return requireNonNull(plaintext, "the body is not finished");
    }

    /** As the catalog keeps it. */
    ObjectBody stored() {
        return plaintext().toggleChecksumMask(cipher);
    }

    @Override
    public void close() {
        upload.close();
    }
}
