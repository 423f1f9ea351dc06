package org.onefold.engine.internal.dedup.dryrun;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.internal.storage.SegmentLocation;
import org.onefold.engine.job.DryRunRangeReader;

/**
 * Records the source name and offset of each segment of a dry run. It uses two files instead of memory. Not
 * thread-safe.
 */
public final class DryRunSegments implements AutoCloseable {
    private static final int ENTRY_BYTES = 2 * Long.BYTES + Integer.BYTES;

    private final Path directory;
    private final DryRunRangeReader source;
    private final long firstNumber;
    private final RandomAccessFile names;
    private final RandomAccessFile entries;
    private long namePosition;
    private int nameLength;

    /** Creates the files for the segments numbered {@code firstNumber} and up. */
    public DryRunSegments(Path directory, DryRunRangeReader source, long firstNumber) {
        this.directory = directory;
        this.source = source;
        this.firstNumber = firstNumber;
        try {
            names = new RandomAccessFile(directory.resolve("names").toFile(), "rw");
            entries = new RandomAccessFile(directory.resolve("origins").toFile(), "rw");
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public boolean covers(long number) {
        return number >= firstNumber;
    }

    /** Sets the name of the content that the following segments come from. */
    public void begin(byte[] name) {
        namePosition += nameLength;
        nameLength = name.length;
        write(names, namePosition, name);
    }

    public void add(long number, long offset) {
        write(
                entries,
                (number - firstNumber) * ENTRY_BYTES,
                new ByteSink().u64(namePosition).u32(nameLength).u64(offset).toBytes());
    }

    /** Reads the bytes that are now at the segment's place in its source. */
    byte @Nullable [] read(SegmentLocation segment) {
        var entry = new ByteSource(
                "a dry run's segment source",
                read(entries, (segment.number() - firstNumber) * ENTRY_BYTES, ENTRY_BYTES));
        return source.read(read(names, entry.u64(), entry.u32()), entry.u64(), segment.length());
    }

    private void write(RandomAccessFile file, long position, byte[] bytes) {
        try {
            file.seek(position);
            file.write(bytes);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private byte[] read(RandomAccessFile file, long position, int length) {
        try {
            byte[] bytes = new byte[length];
            file.seek(position);
            file.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private StoreException failure(IOException cause) {
        return new StoreException("cannot use " + directory + ": " + cause.getMessage(), cause);
    }

    @Override
    public void close() {
        try (names) {
            entries.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
