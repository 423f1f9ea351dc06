package org.onefold.it.rig;

import java.nio.file.Path;

/** Command lines for the packaged jar. */
public final class Jar {
    public static final String ACCESS_KEY = "test-key";
    public static final String SECRET_KEY = "test/secret+key";

    static final Path THIS_JDK = Path.of(System.getProperty("java.home"));
    static final Path ROOT = Path.of(System.getProperty("onefold.root"));
    static final Path FILE = ROOT.resolve("server/target/onefold.jar");

    private Jar() {}

    /** Returns the command as a user runs it: without a root key, and with only these JVM flags. */
    public static Program on(Path jdk, Object... jvmFlags) {
        return new Program(jdk.resolve("bin/java")).with(jvmFlags).with("-jar", FILE);
    }

    /** Returns a command for this JDK, with a small heap and no root key. */
    public static Program keyless(Object... arguments) {
        return on(THIS_JDK, "-Xmx256m").with(arguments);
    }

    /**
     * Returns a command with a small heap and the tests' root key. It is tuned for a short run, and leaves no temporary
     * files if it is killed.
     */
    public static Program command(Object... arguments) {
        return withKey(on(
                        THIS_JDK,
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:+UnlockDiagnosticVMOptions",
                        "-XX:-DisplayVMOutput",
                        "-XX:CompilerDirectivesFile=" + ROOT.resolve(".mvn/short-lived.json"),
                        "-XX:-BytecodeVerificationRemote",
                        "-XX:-UsePerfData",
                        "-XX:SharedArchiveFile=" + ClassArchive.FILE,
                        // An incompatible archive is ignored, and its warning must not appear in the output.
                        "-Xlog:cds=off,cds+heap=off",
                        "-Djava.io.tmpdir=" + Scratch.directory())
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
