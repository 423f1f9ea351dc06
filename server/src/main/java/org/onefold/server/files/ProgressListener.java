package org.onefold.server.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.onefold.engine.job.Progress;
import org.onefold.server.text.PrintableText;

/** Receives the progress of a command that processes many files or objects. Implementations are thread-safe. */
public interface ProgressListener extends Progress {
    /** Ignores all events. */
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

    /** Reports an item that failed. The command continues with the others. */
    void failed(String name, String reason);

    /** Reports an item that was skipped because the command does not handle its type. */
    void skipped(String name, String reason);

    default void failed(Path path, IOException cause) {
        failed(PrintableText.of(path), reason(cause));
    }

    /** Describes the failure in words, because some of the JDK's exceptions have only a path as their message. */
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
