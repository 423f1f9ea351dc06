package org.onefold.benchmark.file;

import java.nio.file.Path;

/** The project's directory, which {@code bin/benchmark} names. */
public final class Checkout {
    public static final Path ROOT =
            Path.of(System.getProperty("onefold.root", "")).toAbsolutePath();
    public static final Path JAR = ROOT.resolve("server/target/onefold.jar");
    public static final Path WORK = ROOT.resolve("benchmarks/target/space");

    private Checkout() {}
}
