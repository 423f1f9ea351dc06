package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.engine.Intake;
import org.onefold.engine.Manifest;
import org.onefold.engine.Upload;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.Body;
import org.onefold.s3.store.Provenance;
import org.onefold.s3.store.S3Store;

/** Bytes that have been given to the engine, which holds them until this is closed. Commit them before that. */
final class NewBody implements AutoCloseable {
    private final Upload upload;
    private final BodyCipher cipher;
    private final Body clear;

    /** Takes at most {@code mostBytes} from the source, and stores them as the request's bucket stores its data. */
    NewBody(Call call, BodyCipher cipher, int part, long mostBytes, BodyCipher.Source<BodyDigests.Result> source)
            throws IOException {
        this(call.store(), call.bucket().terms().intake(), cipher, part, mostBytes, source);
    }

    NewBody(
            S3Store store,
            Intake ofClearText,
            BodyCipher cipher,
            int part,
            long mostBytes,
            BodyCipher.Source<BodyDigests.Result> source)
            throws IOException {
        this.cipher = cipher;
        // What is under a customer's key neither repeats nor compresses.
        boolean clearText = cipher.equals(BodyCipher.CLEAR);
        Intake intake = clearText ? ofClearText : Intake.RAW;
        this.upload = store.engine().upload(intake, cipher.storedLength(mostBytes));
        try {
            BodyDigests.Result digests = cipher.write(upload, part, source);
            Manifest manifest = upload.finish();
            this.clear = new Body(
                    manifest,
                    digests.length(),
                    cipher.etag(digests.etag()),
                    digests.checksum(),
                    clearText ? Provenance.of(upload, intake, manifest) : Provenance.NONE);
        } catch (IOException | RuntimeException | Error e) {
            upload.close();
            throw e;
        }
    }

    /** As the client is told. */
    Body clear() {
        return clear;
    }

    /** As the catalog keeps it. */
    Body stored() {
        return clear.veiled(cipher);
    }

    @Override
    public void close() {
        upload.close();
    }
}
