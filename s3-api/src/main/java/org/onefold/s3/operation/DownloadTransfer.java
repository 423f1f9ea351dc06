package org.onefold.s3.operation;

import java.io.IOException;
import org.onefold.s3.http.ResponseBody;
import org.onefold.s3.http.Transfer;
import org.onefold.s3.model.ByteRange;
import org.onefold.s3.store.OpenObject;

/**
 * Sends a range of an object. When the client falls behind, the read ends and returns its memory, and a new read goes on
 * from that byte later.
 */
record DownloadTransfer(OpenObject object, ByteRange range, ResponseBody out) implements Transfer {
    @Override
    public boolean advance() throws IOException {
        try {
            if (!out.isReady()) {
                return false;
            }
            long sent = out.acceptedBytes();
            object.copyTo(out, new ByteRange(range.offset() + sent, range.length() - sent));
            return true;
        } catch (ResponseBody.NotReadyException e) {
            return false;
        }
    }
}
