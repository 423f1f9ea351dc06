package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.opentest4j.TestAbortedException;

/** A program outside this JVM. It inherits none of the user's S3 client, Onefold, proxy or JVM settings. */
public final class Program {
    private static final Pattern NOT_INHERITED =
            Pattern.compile("(?i)AWS_.*|ONEFOLD_.*|RESTIC_.*|RCLONE_.*|.*_PROXY|.*JAVA.*_OPTIONS");

    private final ProcessBuilder builder;

    public Program(Object... command) {
        builder = new ProcessBuilder(new ArrayList<String>());
        builder.environment().keySet().removeIf(NOT_INHERITED.asMatchPredicate());
        with(command);
    }

    /** Returns the first working program with this name. If there is none, the test is skipped, or fails in CI. */
    public static Path find(String name, String probe) {
        for (String directory :
                (System.getenv("PATH") + File.pathSeparator + "/usr/bin").split(File.pathSeparator, -1)) {
            Path file = Path.of(directory, name);
            if (Files.isExecutable(file) && new Program(file, probe).run().exitCode() == 0) {
                return file;
            }
        }
        throw missing(name);
    }

    /** Returns the exception for a program that is not installed. It skips the test, or fails it in CI. */
    public static RuntimeException missing(String what) {
        if ("true".equals(System.getenv("CI"))) {
            return new IllegalStateException(what + " is not installed, and CI must run every test");
        }
        return new TestAbortedException(what + " is not installed");
    }

    public Program with(Object... arguments) {
        Arrays.stream(arguments).map(Object::toString).forEach(builder.command()::add);
        return this;
    }

    /** Prefixes the command with a launcher, such as {@code nsenter}. */
    public Program under(Object... launcher) {
        builder.command()
                .addAll(0, Arrays.stream(launcher).map(Object::toString).toList());
        return this;
    }

    public Program environment(String name, Object value) {
        builder.environment().put(name, value.toString());
        return this;
    }

    public RunningProgram start() {
        return new RunningProgram(builder);
    }

    public Outcome run() {
        try (RunningProgram running = start()) {
            return running.await();
        }
    }

    /** Runs the program, asserts that it succeeds, and returns its standard output. */
    public String output() {
        Outcome outcome = run();
        assertThat(outcome.exitCode())
                .as("%s: %s", builder.command(), outcome.errors())
                .isZero();
        return outcome.output();
    }

    /** How a program ended. */
    public record Outcome(int exitCode, String output, String errors) {}
}
