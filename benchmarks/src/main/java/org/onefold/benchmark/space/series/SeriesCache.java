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
    public Optional<Series> find(SeriesGenerator recipe) throws IOException {
        return listing(recipe)
                .read()
                .map(listing -> series(recipe, listing))
                .filter(series -> series.files().stream()
                        .allMatch(file -> file.path().toFile().length() == file.bytes()));
    }

    public Series make(SeriesGenerator recipe) throws IOException {
        try (ScratchDirectory work = ScratchDirectory.under(scratch, recipe.name())) {
            Path output = Files.createDirectory(work.resolve("output"));
            SeriesWorkspace bench = new SeriesWorkspace(output, Files.createDirectory(work.resolve("scratch")));
            String origin = recipe.make(bench);
            List<ListedFile> files = new ArrayList<>();
            for (Path file : bench.files()) {
                files.add(new ListedFile(file.getFileName().toString(), Files.size(file), Sha256.of(file)));
            }
            Listing listing = new Listing(origin, files);
            Path home = Files.createDirectories(directory).resolve(recipe.name());
            Files.deleteIfExists(listing(recipe).path());
            FileTree.delete(home);
            Files.move(output, home);
            listing(recipe).write(listing);
            return series(recipe, listing);
        }
    }

    private JsonFile<Listing> listing(SeriesGenerator recipe) {
        return new JsonFile<>(directory.resolve(recipe.name() + ".json"), Listing.class);
    }

    private Series series(SeriesGenerator recipe, Listing listing) {
        Path home = directory.resolve(recipe.name());
        List<SeriesFile> files = listing.files().stream()
                .map(file -> new SeriesFile(home.resolve(file.name()), file.bytes(), file.sha256()))
                .toList();
        return new Series(recipe.name(), listing.origin(), files);
    }
}
