package org.onefold.benchmark.file;

import java.nio.file.Files;
import java.nio.file.Path;
import org.onefold.benchmark.process.BenchmarkException;

/** Paths within the project's directory, which {@code bin/benchmark} passes as a system property. */
public final class Checkout {
    public static final Path ROOT =
            Path.of(System.getProperty("onefold.root", "")).toAbsolutePath();
    public static final Path JAR = ROOT.resolve("server/target/onefold.jar");
    public static final Path WORK = ROOT.resolve("benchmarks/target/space");

    private Checkout() {}

    /** Returns the jar, or throws an error that says how to build it. */
    public static Path requireBuilt(Path jar) throws BenchmarkException {
        if (!Files.isRegularFile(jar)) {
            throw new BenchmarkException(jar + " is missing. Build it with: mvn package -DskipTests");
        }
        return jar;
    }
}
