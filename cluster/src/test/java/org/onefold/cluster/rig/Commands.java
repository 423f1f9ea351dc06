package org.onefold.cluster.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.opentest4j.TestAbortedException;

/** Runs the external programs that the test servers need. */
final class Commands {
    private Commands() {}

    /** Returns the exception for a program that is not installed. It skips the test, or fails it in CI. */
    static RuntimeException missing(String what) {
        return "true".equals(System.getenv("CI"))
                ? new IllegalStateException(what + " is not installed, and CI must run every test")
                : new TestAbortedException(what + " is not installed");
    }

    /** Runs a command that must succeed, and returns its output. */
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
