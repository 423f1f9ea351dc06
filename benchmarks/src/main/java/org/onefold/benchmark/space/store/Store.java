package org.onefold.benchmark.space.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.onefold.benchmark.process.Tool;

/** A tool that can store a series. */
public interface Store {
    /** What a store's figures mean in the report. */
    enum Role {
        /** A deduplicating store that Onefold is compared with. */
        PEER,
        ONEFOLD,
        /** Shows what is possible for a tool that need not seek or delete. */
        REFERENCE
    }

    /** Every store, in the order of the report's rows. */
    static List<Store> all(Path onefoldJar) {
        return List.of(
                new Borg("borg", List.of("--compression", "zstd,3")),
                new Borg("borg-small", List.of("--compression", "zstd,3", "--chunker-params", "buzhash,10,23,12,4095")),
                new Restic(),
                new Casync(),
                new Zpaq(),
                new Onefold(onefoldJar),
                new PatchChain());
    }

    /** Names the store on the command line. */
    String name();

    default Role role() {
        return Role.PEER;
    }

    /** The program that the benchmark calls. */
    Tool tool();

    /** The options that differ from the tool's defaults. */
    default List<String> options() {
        return List.of();
    }

    default String version() throws IOException {
        return tool().version("--version");
    }

    /** Makes an empty repository. The directory is empty and is the repository's to use; the caller deletes it. */
    Repository create(Path directory) throws IOException;
}
