package org.onefold.it.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;

/** A checked-in store of format 1, as a zip file, and the responses that it gave when it was created. */
enum Fixture {
    PLAIN,
    ENCRYPTED;

    static final Path DIRECTORY = Path.of("src/test/formats/1");

    Path zip() {
        return DIRECTORY.resolve(name().toLowerCase(Locale.ROOT) + ".zip");
    }

    Path recorded() {
        return DIRECTORY.resolve(name().toLowerCase(Locale.ROOT) + ".txt");
    }

    /** Starts a server whose jobs run only on request. */
    ServerProcess serve(Path data, Object... flags) throws IOException {
        Program serve = Jar.command(Jar.serve(data)).with(flags);
        Stream.of("reclaim", "scrub", "optimize", "lifecycle").forEach(job -> serve.with("--" + job + "-every", "off"));
        return new ServerProcess(withKey(serve));
    }

    /** Runs a command that must succeed on a stopped store, and returns its output. */
    String run(String command, Path data) throws IOException {
        return withKey(Jar.command(command, "--data", data)).output();
    }

    /** Deletes LMDB's files, and has them rebuilt. */
    void repair(Path data) throws IOException {
        for (Path file : Scratch.files(data.resolve("lmdb"))) {
            Files.delete(file);
        }
        Files.delete(data.resolve("lmdb"));
        run("repair", data);
    }

    Program withKey(Program command) throws IOException {
        return this == PLAIN
                ? command
                : command.with(
                        "--key-file", Files.writeString(Scratch.directory().resolve("key"), "01".repeat(32)));
    }

    /** Zips a data directory without the reserve and the lock files, which every start recreates. */
    static void pack(Path data, Path zip) throws IOException {
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (Path file : Scratch.files(data)) {
                String name = data.relativize(file).toString();
                if (!file.endsWith("reserve") && !name.endsWith("lock")) {
                    out.putNextEntry(new ZipEntry(name));
                    Files.copy(file, out);
                }
            }
        }
    }

    /** Unzips into a new directory, and returns it. */
    static Path unpack(Path zip) throws IOException {
        Path data = Scratch.directory();
        try (var in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Path file = data.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(in, file);
            }
        }
        return data;
    }
}
