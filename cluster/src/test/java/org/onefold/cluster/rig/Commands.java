package org.onefold.cluster.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.opentest4j.TestAbortedException;

/** Runs the programs of the rigs. */
final class Commands {
    private Commands() {}

    /** What to throw when something is not installed: it skips the test, or in CI fails it. */
    static RuntimeException missing(String what) {
        return "true".equals(System.getenv("CI"))
                ? new IllegalStateException(what + " is not installed, and CI must run every test")
                : new TestAbortedException(what + " is not installed");
    }

    /** Demands that it succeeds, and returns what it printed. */
    static String run(ProcessBuilder command) {
        try {
            Process process = command.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command.command() + " failed: " + output);
            }
            return output.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
