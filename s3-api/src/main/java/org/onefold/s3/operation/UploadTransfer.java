package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.http.Transfer;
import org.onefold.s3.payload.BodyDigests;
import org.onefold.s3.payload.BodySource;

/** Receives a body from the client, and commits it when it is complete and verified. */
record UploadTransfer(BodyUpload body, BodySource source, Commit commit) implements Transfer {
    @Override
    public boolean advance() throws IOException {
        BodyDigests.Result digests = source.advance();
        if (digests == null) {
            return false;
        }
        body.finish(digests);
        commit.accept(body);
        return true;
    }

    @Override
    public void suspend() {
        source.suspend();
        body.suspend();
    }

    /** Commits a body, and sets up the response. */
    interface Commit {
        void accept(BodyUpload body) throws IOException;
    }
}
