package org.onefold.s3.store;

import java.util.List;
import org.onefold.engine.Manifest;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * The deduplication state of a body. Clients never see it.
 *
 * @param firstNewSegment segments with this number or higher were stored for this body, and lower ones already existed;
 *     0 if all of them already existed
 * @param backlogBytes the number of bytes at the end of its manifest that have not been deduplicated yet
 */
public record DedupState(long firstNewSegment, long backlogBytes) {
    /** The state of a body that stored no new segments and has no backlog. */
    public static final DedupState NONE = new DedupState(0, 0);

    /** The state of a finished upload. */
    public static DedupState of(Upload upload, WriteOptions writeOptions, Manifest manifest) {
        return writeOptions.isShared()
                ? new DedupState(upload.firstNewSegment(), 0)
                : new DedupState(0, manifest.length());
    }

    /** The state of an object that was joined from parts. */
    static DedupState of(List<DedupState> parts, Manifest whole) {
        return new DedupState(
                parts.stream().mapToLong(DedupState::firstNewSegment).reduce(0, DedupState::earlier),
                parts.stream().anyMatch(DedupState::isInBacklog) ? whole.length() : 0);
    }

    static DedupState read(ByteSource source) {
        return new DedupState(source.varint(), source.varint());
    }

    void writeTo(ByteSink sink) {
        sink.varint(firstNewSegment).varint(backlogBytes);
    }

    public boolean isInBacklog() {
        return backlogBytes > 0;
    }

    /** The state of a full or partial copy that shares this body's segments. */
    public DedupState ofCopy(Manifest copy) {
        return new DedupState(0, isInBacklog() ? copy.length() : 0);
    }

    /** The state after another {@code bytes} have been deduplicated. */
    DedupState after(long bytes, long firstSegmentOfStep) {
        return new DedupState(earlier(firstNewSegment, firstSegmentOfStep), backlogBytes - bytes);
    }

    private static long earlier(long one, long other) {
        return one == 0 || other == 0 ? Math.max(one, other) : Math.min(one, other);
    }
}
