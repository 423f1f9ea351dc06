package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onefold.benchmark.file.FileTree;
import org.onefold.benchmark.file.JsonFile;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.file.Sha256;

/** Keeps each series in {@code NAME/}, and its origin and hashes in {@code NAME.json}, which is written last. */
public final class SeriesCache {
    record Listing(String origin, List<ListedFile> files) {}

    record ListedFile(String name, long bytes, String sha256) {}

    private final Path directory;
    private final Path scratch;

    public SeriesCache(Path directory, Path scratch) {
        this.directory = directory;
        this.scratch = scratch;
    }

    /** The series, if it has been made and all its files are still there. */
    public Optional<Series> find(SeriesGenerator generator) throws IOException {
        return listing(generator)
                .read()
                .map(listing -> series(generator, listing))
                .filter(series -> series.files().stream()
                        .allMatch(file -> file.path().toFile().length() == file.bytes()));
    }

    public Series make(SeriesGenerator generator) throws IOException {
        try (ScratchDirectory work = ScratchDirectory.under(scratch, generator.name())) {
            Path output = Files.createDirectory(work.resolve("output"));
            SeriesWorkspace workspace = new SeriesWorkspace(output, Files.createDirectory(work.resolve("scratch")));
            String origin = generator.make(workspace);
            List<ListedFile> files = new ArrayList<>();
            for (Path file : workspace.files()) {
                files.add(new ListedFile(file.getFileName().toString(), Files.size(file), Sha256.of(file)));
            }
            Listing listing = new Listing(origin, files);
            Path home = Files.createDirectories(directory).resolve(generator.name());
            Files.deleteIfExists(listing(generator).path());
            FileTree.delete(home);
            Files.move(output, home);
            listing(generator).write(listing);
            return series(generator, listing);
        }
    }

    private JsonFile<Listing> listing(SeriesGenerator generator) {
        return new JsonFile<>(directory.resolve(generator.name() + ".json"), Listing.class);
    }

    private Series series(SeriesGenerator generator, Listing listing) {
        Path home = directory.resolve(generator.name());
        List<SeriesFile> files = listing.files().stream()
                .map(file -> new SeriesFile(home.resolve(file.name()), file.bytes(), file.sha256()))
                .toList();
        return new Series(generator.name(), listing.origin(), files);
    }
}
