package org.onefold.it.rig;

import java.nio.file.Path;

/** Command lines for the packaged jar. */
public final class Jar {
    public static final String ACCESS_KEY = "test-key";
    public static final String SECRET_KEY = "test/secret+key";

    private static final Path FILE = Path.of(System.getProperty("onefold.root"), "server", "target", "onefold.jar");

    private Jar() {}

    /** The program as a user starts it: no JVM flag and no key. */
    public static Program on(Path jdk) {
        return new Program(jdk.resolve("bin/java"), "-jar", FILE);
    }

    /** On this JDK, with a small heap and no key. */
    public static Program keyless(Object... arguments) {
        return new Program(Path.of(System.getProperty("java.home"), "bin", "java"), "-Xmx256m", "-jar", FILE)
                .with(arguments);
    }

    /** On this JDK, with a small heap and the tests' root key. */
    public static Program command(Object... arguments) {
        return withKey(keyless(arguments));
    }

    /** Like {@link #command}, but tuned to start quickly, and to leave nothing behind whenever it is killed. */
    public static Program shortLived(Object... arguments) {
        return withKey(new Program(Path.of(System.getProperty("java.home"), "bin", "java"))
                .with("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData")
                .with("-Djava.io.tmpdir=" + Scratch.directory(), "-jar", FILE)
                .with(arguments));
    }

    public static Program withKey(Program program) {
        return program.environment("ONEFOLD_ACCESS_KEY", ACCESS_KEY).environment("ONEFOLD_SECRET_KEY", SECRET_KEY);
    }

    /** The arguments that serve a directory on free ports. */
    public static Object[] serve(Path data) {
        return new Object[] {"serve", "--data", data, "--port", 0, "--admin-port", 0};
    }
}
