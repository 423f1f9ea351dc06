package org.onefold.benchmark.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of a program. A non-zero exit is an exception that quotes the end of what the program printed. */
public final class Invocation {
    private final ProcessBuilder builder;
    private boolean checksExitCode = true;

    public Invocation(Path program) {
        builder = new ProcessBuilder(program.toString()).redirectInput(new File("/dev/null"));
    }

    public Invocation with(Object... arguments) {
        Arrays.stream(arguments).map(Object::toString).forEach(builder.command()::add);
        return this;
    }

    public Invocation in(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    /** Drops the inherited variables that start with the prefix, so that the user's own settings do not apply. */
    public Invocation withoutVariables(String prefix) {
        builder.environment().keySet().removeIf(name -> name.startsWith(prefix));
        return this;
    }

    public Invocation variable(String name, Object value) {
        builder.environment().put(name, value.toString());
        return this;
    }

    public Invocation reading(Path input) {
        builder.redirectInput(input.toFile());
        return this;
    }

    Invocation ignoringExitCode() {
        checksExitCode = false;
        return this;
    }

    public void run() throws IOException {
        builder.redirectOutput(ProcessBuilder.Redirect.DISCARD);
        complete();
    }

    /** Runs the program with its standard output going to the file. */
    public void writeTo(Path output) throws IOException {
        builder.redirectOutput(output.toFile());
        complete();
    }

    /** Runs the program and returns its standard output. */
    public String output() throws IOException {
        Path output = Files.createTempFile("benchmark", ".out");
        try {
            writeTo(output);
            return new String(Files.readAllBytes(output), UTF_8);
        } finally {
            Files.delete(output);
        }
    }

    /** Starts the program in the background, with all its output going to the log. The caller closes it. */
    public ChildProcess start(String name, Path log) throws IOException {
        return new ChildProcess(
                name,
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(),
                log);
    }

    private void complete() throws IOException {
        Path log = Files.createTempFile("benchmark", ".err");
        String name = String.join(" ", builder.command());
        try (ChildProcess running =
                new ChildProcess(name, builder.redirectError(log.toFile()).start(), log)) {
            int exitCode = running.awaitExit();
            if (exitCode != 0 && checksExitCode) {
                throw running.failure("exited with " + exitCode);
            }
        } finally {
            Files.delete(log);
        }
    }
}
