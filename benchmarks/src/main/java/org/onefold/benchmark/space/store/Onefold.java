package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.jar.JarFile;
import org.onefold.benchmark.file.Checkout;
import org.onefold.benchmark.onefold.AwsCli;
import org.onefold.benchmark.process.Tool;

/** The packaged program, written and read through {@code aws s3 cp}. */
record Onefold(Path jar) implements Store {
    @Override
    public String name() {
        return "onefold";
    }

    @Override
    public Role role() {
        return Role.ONEFOLD;
    }

    @Override
    public Tool tool() {
        return AwsCli.TOOL;
    }

    @Override
    public String version() throws IOException {
        try (JarFile file = new JarFile(Checkout.requireBuilt(jar).toFile())) {
            String version = Optional.ofNullable(file.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue("Implementation-Version"))
                    .orElse("of unknown version");
            return "Onefold %s on Java %s, through %s"
                    .formatted(version, System.getProperty("java.version"), tool().version("--version"));
        }
    }

    @Override
    public Repository create(Path directory) throws IOException {
        // A copy, so that a build during the run cannot change the program between its starts.
        return OnefoldRepository.create(Files.copy(jar, directory.resolve("onefold.jar")), directory);
    }
}
