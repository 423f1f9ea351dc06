package org.onefold.s3.push;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.onefold.engine.bytes.ByteSink;

/** Writes a recipe: its header and then its steps, each prefixed with its length. Not thread-safe. */
public final class RecipeWriter {
    private final DataOutputStream out;

    public RecipeWriter(OutputStream stream, RecipeHeader header) throws IOException {
        out = new DataOutputStream(new BufferedOutputStream(stream, RecipeStep.MAX_LITERAL_BYTES));
        frame(header.encode());
    }

    public void write(RecipeStep step) throws IOException {
        var sink = new ByteSink();
        step.writeTo(sink);
        frame(sink.toBytes());
    }

    /** Sends the steps written so far, so that the server can start on them. */
    public void flush() throws IOException {
        out.flush();
    }

    private void frame(byte[] body) throws IOException {
        out.writeInt(body.length);
        out.write(body);
    }
}
