package org.onefold.s3.store;

import java.util.List;
import org.onefold.engine.Manifest;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/**
 * How a body came to be stored. No client sees it.
 *
 * @param firstNewSegment the segments from this number on were stored for it, and those below were there; 0 if all were
 * @param backlogBytes how much of its manifest, at the end, has yet to be deduplicated
 */
public record DedupState(long firstNewSegment, long backlogBytes) {
    /** Of a body that stored nothing, and waits for nothing. */
    public static final DedupState NONE = new DedupState(0, 0);

    /** Of what a finished upload holds. */
    public static DedupState of(Upload upload, WriteOptions writeOptions, Manifest manifest) {
        return writeOptions.isShared() ? new DedupState(upload.firstNewSegment(), 0) : new DedupState(0, manifest.length());
    }

    /** Of parts that have been joined. */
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

    /** Of a copy of all of it, or of a range, that shares its segments. */
    public DedupState ofCopy(Manifest copy) {
        return new DedupState(0, isInBacklog() ? copy.length() : 0);
    }

    /** Once so many more bytes have been deduplicated. */
    DedupState after(long bytes, long firstNewOfThose) {
        return new DedupState(earlier(firstNewSegment, firstNewOfThose), backlogBytes - bytes);
    }

    private static long earlier(long one, long other) {
        return one == 0 || other == 0 ? Math.max(one, other) : Math.min(one, other);
    }
}
