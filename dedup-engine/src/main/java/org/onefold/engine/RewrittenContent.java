package org.onefold.engine;

import java.util.zip.CRC32C;
import org.onefold.engine.internal.Internal;
import org.onefold.engine.job.Progress;

/**
 * A content with one range that has been {@linkplain Upkeep#deduplicate rewritten}. Commit a reference to its manifest
 * before closing either this or the original content.
 */
@Internal
public final class RewrittenContent implements AutoCloseable {
    private final Upload upload;
    private final Manifest manifest;

    RewrittenContent(
            UploadFactory uploads,
            ContentReader reader,
            Content content,
            Domain domain,
            long offset,
            long length,
            Progress progress) {
        upload = uploads.start(WriteOptions.shared(domain).comparing(), length);
        try {
            var before = new CRC32C();
            upload.append(content, 0, offset);
            content.read(offset, length, bytes -> {
                upload.write(bytes.array(), bytes.offset(), bytes.length());
                before.update(bytes.array(), bytes.offset(), bytes.length());
                progress.advance(bytes.length());
            });
            upload.append(content, offset + length, content.manifest().length() - offset - length);
            manifest = upload.finish();
            // Verify the new bytes, because the old ones are about to be released and no client could send them again.
            var after = new CRC32C();
            reader.read(manifest, offset, length, bytes -> {
                after.update(bytes.array(), bytes.offset(), bytes.length());
                progress.advance(0);
            });
            if (after.getValue() != before.getValue()
                    || manifest.length() != content.manifest().length()) {
                throw new IllegalStateException("the rewritten content does not read back as the original bytes");
            }
        } catch (RuntimeException | Error e) {
            upload.close();
            throw e;
        }
    }

    /** The manifest of the whole content, which has the same bytes as before. */
    public Manifest manifest() {
        return manifest;
    }

    /** As {@link Upload#firstNewSegment}. */
    public long firstNewSegment() {
        return upload.firstNewSegment();
    }

    /** As {@link Upload#addedBytes}. */
    public long addedBytes() {
        return upload.addedBytes();
    }

    @Override
    public void close() {
        upload.close();
    }
}
