package org.onefold.s3.store;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.onefold.engine.Content;
import org.onefold.s3.encryption.BodyCipher;
import org.onefold.s3.model.ByteRange;

/**
 * An object that stays readable until this is closed, even if it is overwritten or deleted. Its checksums are unmasked.
 *
 * @param parts empty unless the object has parts, and they were requested or the object uses SSE-C
 */
public record OpenObject(Version version, List<ObjectPart> parts, Content content, BodyCipher cipher)
        implements AutoCloseable {
    public StoredObject object() {
        return version.object();
    }

    public ObjectBody body() {
        return object().body().toggleChecksumMask(cipher);
    }

    /** Writes a range of the object's plaintext. */
    public void copyTo(OutputStream out, ByteRange range) throws IOException {
        if (parts.isEmpty() || !object().attributes().encryption().isSseC()) {
            copy(
                    new BodyCipher.StreamLocation(
                            BodyCipher.WHOLE_OBJECT, 0, object().body().length()),
                    0,
                    range,
                    out);
            return;
        }
        long storedOffset = 0;
        for (ObjectPart part : parts) {
            copy(
                    new BodyCipher.StreamLocation(
                            part.number().value(), storedOffset, part.range().length()),
                    part.range().offset(),
                    range,
                    out);
            storedOffset += cipher.storedLength(part.range().length());
        }
    }

    /** Writes the part of {@code range} that lies in the stream that starts at object offset {@code start}. */
    private void copy(BodyCipher.StreamLocation location, long start, ByteRange range, OutputStream out)
            throws IOException {
        long from = Math.max(0, range.offset() - start);
        long to = Math.min(location.length(), range.offset() + range.length() - start);
        if (from < to) {
            cipher.read(content, location, new ByteRange(from, to - from), out);
        }
    }

    @Override
    public void close() {
        content.close();
    }
}
