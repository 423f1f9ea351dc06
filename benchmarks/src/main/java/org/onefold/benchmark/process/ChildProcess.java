package org.onefold.benchmark.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A running child process and its log. Closing it ends the process. */
public final class ChildProcess implements AutoCloseable {
    private static final Duration START_TIMEOUT = Duration.ofMinutes(2);
    private static final Duration STOP_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
    private static final int QUOTED_LINES = 20;

    /** A request that throws until the service is ready. */
    @FunctionalInterface
    public interface Probe {
        void send() throws IOException;
    }

    private final String name;
    private final Process process;
    private final Path log;

    ChildProcess(String name, Process process, Path log) {
        this.name = name;
        this.process = process;
        this.log = log;
    }

    /** Reserves a free port. Close the socket just before the service opens that port. */
    public static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    /** Waits until the probe succeeds. If it never does, the process is ended. */
    public ChildProcess awaitReady(Probe probe) throws IOException {
        long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
        try {
            while (!succeeds(probe)) {
                if (process.waitFor(POLL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw failure("exited with " + process.exitValue() + " before it was ready");
                }
                if (System.nanoTime() - deadline > 0) {
                    close();
                    throw failure("was not ready after " + START_TIMEOUT.toSeconds() + " s");
                }
            }
            return this;
        } catch (InterruptedException e) {
            close();
            throw BenchmarkException.interrupted();
        }
    }

    /** Sends SIGTERM and waits for the end, even on an interrupted thread. Fails if the process has to be killed. */
    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, STOP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .join();
        if (process.isAlive()) {
            process.destroyForcibly();
            throw failure("did not stop within " + STOP_TIMEOUT.toSeconds() + " s of SIGTERM");
        }
    }

    public long pid() {
        return process.pid();
    }

    /** Returns the CPU time of the process and its descendants. */
    public Duration processorTime() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .flatMap(each -> each.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    int awaitExit() throws BenchmarkException {
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            throw BenchmarkException.interrupted();
        }
    }

    BenchmarkException failure(String what) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
        List<String> last = lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size());
        return new BenchmarkException((name + " " + what + "\n" + String.join("\n", last)).strip());
    }

    private static boolean succeeds(Probe probe) {
        try {
            probe.send();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
