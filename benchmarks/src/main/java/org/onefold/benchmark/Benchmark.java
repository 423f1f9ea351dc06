package org.onefold.benchmark;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.onefold.benchmark.cluster.ClusterCommand;
import org.onefold.benchmark.cluster.RoutingCommand;
import org.onefold.benchmark.matching.MatchingCommand;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.settings.SettingsCommand;
import org.onefold.benchmark.space.SpaceCommand;
import org.onefold.benchmark.speed.ScaleCommand;
import org.onefold.benchmark.speed.SoakCommand;
import org.onefold.benchmark.speed.SpeedCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code bin/benchmark}. Results go to standard output and progress to standard error. */
@Command(
        name = "benchmark",
        description = "Measures the figures in the docs, for Onefold alone and in comparison with other tools.",
        subcommands = {
            SpaceCommand.class,
            MatchingCommand.class,
            SpeedCommand.class,
            ScaleCommand.class,
            SoakCommand.class,
            SettingsCommand.class,
            ClusterCommand.class,
            RoutingCommand.class
        })
public final class Benchmark {
    private static final Duration CLEANUP_TIMEOUT = Duration.ofMinutes(1);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        CountDownLatch finished = new CountDownLatch(1);
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitCleanup(main, finished)));
        int exitCode;
        try {
            exitCode = new CommandLine(new Benchmark())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExecutionExceptionHandler((failure, command, parsed) -> reportFailure(failure))
                    .execute(arguments);
        } finally {
            finished.countDown();
        }
        System.exit(exitCode);
    }

    private static int reportFailure(Exception failure) throws Exception {
        if (failure instanceof RuntimeException) {
            throw failure;
        }
        System.err.println("benchmark: " + (failure instanceof BenchmarkException ? failure.getMessage() : failure));
        return 1;
    }

    /** On a signal, lets the main thread stop its servers and delete its gigabytes of scratch files. */
    private static void awaitCleanup(Thread main, CountDownLatch finished) {
        if (finished.getCount() == 0) {
            return;
        }
        main.interrupt();
        try {
            if (!finished.await(CLEANUP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
                ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
