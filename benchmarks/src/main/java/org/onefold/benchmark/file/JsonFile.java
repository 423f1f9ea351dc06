package org.onefold.benchmark.file;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** A file that holds one record as JSON. It is written atomically, so concurrent runs can share a work directory. */
public record JsonFile<T>(Path path, Class<T> type) {
    private static final ObjectMapper JSON = new ObjectMapper();

    public Optional<T> read() throws IOException {
        return Files.exists(path) ? Optional.of(JSON.readValue(path.toFile(), type)) : Optional.empty();
    }

    public void write(T value) throws IOException {
        Path directory = Files.createDirectories(requireNonNull(path.getParent()));
        Path partial = Files.createTempFile(directory, ".", ".partial");
        JSON.writerWithDefaultPrettyPrinter().writeValue(partial.toFile(), value);
        Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
    }
}
