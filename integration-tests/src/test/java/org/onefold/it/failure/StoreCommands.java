package org.onefold.it.failure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.ServerProcess;

/** A store's directories, and the commands that a user runs on them. */
record StoreCommands(Path data, Optional<Path> copy) {
    static StoreCommands in(Path data) {
        return new StoreCommands(data, Optional.empty());
    }

    StoreCommands copiedTo(Path directory) {
        return new StoreCommands(data, Optional.of(directory));
    }

    /** Reclaim runs only on request, so that a test decides when. */
    ServerProcess serve() {
        return serve("--reclaim-every", "off");
    }

    ServerProcess serve(Object... flags) {
        return new ServerProcess(serveCommand().with(flags));
    }

    Program serveCommand() {
        return withCopy(Jar.command(Jar.serve(data)));
    }

    Program check() {
        return withCopy(Jar.command("check", "--data", data));
    }

    Program repair() {
        return withCopy(Jar.command("repair", "--data", data));
    }

    Packs packs() {
        return new Packs(data.resolve("packs"));
    }

    /** Deletes a directory with all that it holds. */
    static void lose(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private Program withCopy(Program command) {
        return copy.map(directory -> command.with("--copy-to", directory)).orElse(command);
    }
}
