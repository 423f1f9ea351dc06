package org.onefold.s3.store;

import java.util.concurrent.atomic.AtomicInteger;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.model.ObjectKey;

/** A version and its position among the other versions of its key. Valid only within one transaction. */
public final class VersionPosition {
    /**
     * Counting stops after this many rows. An undercount is safe, because it keeps a version instead of removing it.
     */
    private static final int MAX_ROWS_COUNTED = 1000;

    private final CatalogReader reader;
    private final ObjectAddress address;
    private final Version version;

    VersionPosition(CatalogReader reader, ObjectAddress address, Version version) {
        this.reader = reader;
        this.address = address;
        this.version = version;
    }

    public ObjectKey key() {
        return address.key();
    }

    public Version version() {
        return version;
    }

    /** Whether the version is a delete marker and the key's only version. */
    public boolean isExpiredDeleteMarker() {
        return version.isDeleteMarker()
                && version.isLatest()
                && VersionRows.history(reader, address, 2).size() == 1;
    }

    /** Whether at least {@code count} noncurrent versions are newer than this one. Delete markers do not count. */
    public boolean hasNewerNoncurrentVersions(int count) {
        var rows = new AtomicInteger();
        byte[] prefix = address.row(new byte[0]);
        var missing = new AtomicInteger(count);
        reader.scan(S3Tables.HISTORY, prefix, prefix, (row, value) -> {
            Version newer = Version.decode(value);
            return newer.sequence() > version.sequence()
                    && missing.addAndGet(newer.isDeleteMarker() ? 0 : -1) > 0
                    && rows.incrementAndGet() < MAX_ROWS_COUNTED;
        });
        return missing.get() <= 0;
    }
}
