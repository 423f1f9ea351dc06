package org.onefold.benchmark.space.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.onefold.benchmark.space.series.SeriesFile;

/** One series in one store. The calls come in the order of the methods here, with the files oldest first. */
public interface Repository extends Closeable {
    void add(SeriesFile file) throws IOException;

    /** Ends the writing, and returns the length of all the files that the store needs, metadata included. */
    long finish() throws IOException;

    default void openForReading() throws IOException {}

    /** Writes the file's content to the target, which has the file's name and is in an empty directory. */
    void extract(SeriesFile file, Path target) throws IOException;

    /** How fast the store serves this file, in bytes per second, if it is a server. */
    default OptionalDouble readSpeed(SeriesFile file) throws IOException {
        return OptionalDouble.empty();
    }

    /** Deletes the old files and then the newest, if that is measured for this store. The check runs in between. */
    default Optional<ReclaimMeasurement> measureReclaim(SeriesFile newest, Check newestReadsBack) throws IOException {
        return Optional.empty();
    }

    @Override
    default void close() throws IOException {}

    /** A step that throws if the repository is not as it should be. */
    interface Check {
        void run() throws IOException;
    }
}
