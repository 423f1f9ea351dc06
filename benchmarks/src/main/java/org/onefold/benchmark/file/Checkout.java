package org.onefold.benchmark.file;

import java.nio.file.Files;
import java.nio.file.Path;
import org.onefold.benchmark.process.BenchmarkException;

/** The project's directory, which {@code bin/benchmark} names. */
public final class Checkout {
    public static final Path ROOT =
            Path.of(System.getProperty("onefold.root", "")).toAbsolutePath();
    public static final Path JAR = ROOT.resolve("server/target/onefold.jar");
    public static final Path WORK = ROOT.resolve("benchmarks/target/space");

    private Checkout() {}

    /** Returns the jar, or says how to build it. */
    public static Path requireBuilt(Path jar) throws BenchmarkException {
        if (!Files.isRegularFile(jar)) {
            throw new BenchmarkException(jar + " is missing. Build it with: mvn package -DskipTests");
        }
        return jar;
    }
}
