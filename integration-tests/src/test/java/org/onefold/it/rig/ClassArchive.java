package org.onefold.it.rig;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A class-data sharing (CDS) archive of the server's classes, which cuts each start by a third. */
final class ClassArchive {
    /** Made on first use after each build, by whichever of the tests' JVMs comes first. */
    static final Path FILE = Unchecked.get(ClassArchive::findOrMake);

    private ClassArchive() {}

    private static Path findOrMake() throws IOException {
        Path archive = Jar.ROOT.resolve("integration-tests/target/onefold.jsa");
        try (FileChannel lock = FileChannel.open(archive.resolveSibling("onefold.jsa.lock"), CREATE, WRITE)) {
            lock.lock();
            if (!Files.exists(archive)
                    || Files.getLastModifiedTime(archive).compareTo(Files.getLastModifiedTime(Jar.FILE)) < 0) {
                Path unfinished = archive.resolveSibling("onefold.jsa.new");
                new Program(Jar.THIS_JDK.resolve("bin/java"), "-Xshare:dump", "-cp", Jar.FILE)
                        .with("-XX:SharedClassListFile=" + listClasses(), "-XX:SharedArchiveFile=" + unfinished)
                        .output();
                Files.move(unfinished, archive, ATOMIC_MOVE);
            }
        }
        return archive;
    }

    private static Path listClasses() {
        Path list = Scratch.directory().resolve("classes");
        Program serve = Jar.on(Jar.THIS_JDK, "-XX:DumpLoadedClassList=" + list).with(Jar.serve(Scratch.directory()));
        try (var server = new ServerProcess(Jar.withKey(serve))) {
            server.request("PUT", "/bucket").send().expect(200);
            server.request("PUT", "/bucket/key").body("content").send().expect(200);
            server.request("GET", "/bucket/key").send().expect(200);
            server.request("GET", "/bucket?list-type=2").send().expect(200);
            server.process().terminate();
            server.process().await();
        }
        return list;
    }
}
