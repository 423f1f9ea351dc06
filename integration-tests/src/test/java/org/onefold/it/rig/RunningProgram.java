package org.onefold.it.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;

/** A started program. Closing kills it. Its output goes to files, so it never waits for a reader. */
public final class RunningProgram implements AutoCloseable {
    private final Path directory = Scratch.directory();
    private final Process process;

    RunningProgram(ProcessBuilder builder) {
        process = Unchecked.get(() -> builder.directory(directory.toFile())
                .redirectOutput(directory.resolve("output").toFile())
                .redirectError(directory.resolve("errors").toFile())
                .start());
        Scratch.killAtExit(process);
    }

    public String output() {
        return read("output");
    }

    public String errors() {
        return read("errors");
    }

    private String read(String name) {
        return new String(Unchecked.get(() -> Files.readAllBytes(directory.resolve(name))), UTF_8);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Sends SIGTERM, and does not wait. */
    public void terminate() {
        process.destroy();
    }

    /** Sends a signal, such as STOP or CONT. */
    public void signal(String name) {
        new Program("sh", "-c", "kill -" + name + " " + process.pid()).output();
    }

    public Program.Outcome await() {
        return new Program.Outcome(Unchecked.get(process::waitFor), output(), errors());
    }

    /** Sends SIGKILL and waits for the end. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
