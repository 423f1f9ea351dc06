package org.onefold.it;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.ServerProcess;

class JdksIT {
    private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

    /** This JDK, and every other one of version 17 or later in the usual place. */
    static Set<Path> jdks() throws IOException {
        Set<Path> jdks =
                new TreeSet<>(Set.of(Path.of(System.getProperty("java.home")).toRealPath()));
        for (File home : requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
            Path release = home.toPath().resolve("release");
            Matcher version = VERSION.matcher(Files.exists(release) ? Files.readString(release) : "");
            if (version.find() && Integer.parseInt(version.group(1)) >= 17) {
                jdks.add(home.toPath().toRealPath());
            }
        }
        return jdks;
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void theJarRunsWithNoFlagAndNoWarning(Path jdk, @TempDir Path data) {
        String text = "compressible ".repeat(10_000);
        try (var server = new ServerProcess(Jar.withKey(Jar.on(jdk)).with(Jar.serve(data)))) {
            server.request("PUT", "/bucket").send().expect(200);
            server.request("PUT", "/bucket/k").body(text).send().expect(200);
            assertThat(server.request("GET", "/bucket/k").send().text()).isEqualTo(text);
            assertThat(server.admin().json("/api/v1/stats").get("objects").asInt())
                    .isEqualTo(1);
            server.process().terminate();
            Program.Outcome outcome = server.process().await();
            assertThat(outcome.errors()).isEmpty();
            assertThat(outcome.output()).doesNotContainIgnoringCase("warn");
            assertThat(outcome.exitCode()).isZero();
        }
    }
}
