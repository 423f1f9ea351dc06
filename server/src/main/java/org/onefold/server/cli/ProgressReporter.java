package org.onefold.server.cli;

import java.io.PrintWriter;
import org.onefold.server.files.ProgressListener;
import picocli.CommandLine;

/** Shows a command's progress line, and prints each failed or skipped item above it. Thread-safe. */
final class ProgressReporter implements ProgressListener, AutoCloseable {
    private final ProgressLine line;
    private long failures;

    ProgressReporter(PrintWriter err) {
        line = new ProgressLine(err);
    }

    @Override
    public synchronized void begin(String stage, long totalBytes) {
        line.begin(stage, totalBytes);
    }

    @Override
    public synchronized void advance(long bytes) {
        line.advance(bytes);
    }

    @Override
    public synchronized void failed(String name, String reason) {
        failures++;
        line.printLine("onefold: " + name + ": " + reason);
    }

    @Override
    public synchronized void skipped(String name, String reason) {
        line.printLine("onefold: left out " + name + ": " + reason);
    }

    synchronized long failures() {
        return failures;
    }

    int exitCode() {
        return failures() == 0 ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    @Override
    public synchronized void close() {
        line.close();
    }
}
