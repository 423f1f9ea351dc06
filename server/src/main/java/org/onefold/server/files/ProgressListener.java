package org.onefold.server.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.onefold.engine.job.Progress;
import org.onefold.server.text.PrintableText;

/** Hears how a command that goes through many things is getting on. Thread-safe. */
public interface ProgressListener extends Progress {
    /** Does not count what it hears of. */
    ProgressListener SILENT = new ProgressListener() {
        @Override
        public void begin(String stage, long totalBytes) {}

        @Override
        public void advance(long bytes) {}

        @Override
        public void failed(String name, String reason) {}

        @Override
        public void skipped(String name, String reason) {}
    };

    /** Something could not be done. The rest goes on. */
    void failed(String name, String reason);

    /** Something is not of the kind that the command deals with. */
    void skipped(String name, String reason);

    default void failed(Path path, IOException cause) {
        failed(PrintableText.of(path), reason(cause));
    }

    /** In words, where the JDK has only a path for a message. */
    static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            return failure.getReason();
        }
        return requireNonNullElse(cause.getMessage(), cause.toString());
    }
}
