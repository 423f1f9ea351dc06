package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.engine.Domain;
import org.onefold.engine.Upload;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.store.Body;

/** Bytes that have been given to the engine, which holds them until this is closed. Commit them before that. */
final class NewBody implements AutoCloseable {
    private final Upload upload;
    private final BodyCipher cipher;
    private final Body clear;

    /** Takes at most {@code mostBytes} from the source. The {@code part} is 0 for a whole object. */
    NewBody(Call call, BodyCipher cipher, int part, long mostBytes, BodyCipher.Source<BodyDigests.Result> source)
            throws IOException {
        this.cipher = cipher;
        this.upload = call.store().engine().upload(Domain.DEFAULT, cipher.storedLength(mostBytes));
        try {
            BodyDigests.Result digests = cipher.write(upload, part, source);
            this.clear = new Body(upload.finish(), digests.length(), cipher.etag(digests.etag()), digests.checksum());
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
