package org.onefold.server.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.onefold.server.text.PrintableText;

/** Finds the regular files below a path, in the order of their names. Not thread-safe. */
public final class FileWalk {
    private final Path root;
    private final Purpose purpose;
    private final ProgressListener listener;
    private final Consumer<LocalFile> visitor;
    private final Set<Object> ancestors = new HashSet<>();

    private FileWalk(Path root, Purpose purpose, ProgressListener listener, Consumer<LocalFile> visitor) {
        this.root = root;
        this.purpose = purpose;
        this.listener = listener;
        this.visitor = visitor;
    }

    /** Visits each file. Paths that are unreadable or skipped are reported to the listener, and the walk continues. */
    public static void walk(Path root, Purpose purpose, ProgressListener listener, Consumer<LocalFile> visitor) {
        new FileWalk(root, purpose, listener, visitor).visit(root);
    }

    /** Returns the total length of the files below a path. */
    public static long bytes(Path root, Purpose purpose) {
        var bytes = new AtomicLong();
        walk(root, purpose, ProgressListener.SILENT, file -> bytes.addAndGet(file.length()));
        return bytes.get();
    }

    private void visit(Path path) {
        try {
            boolean moving = purpose == Purpose.MOVE;
            BasicFileAttributes attributes = moving
                    ? Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    : Files.readAttributes(path, BasicFileAttributes.class);
            if (moving && path.equals(root) && StoreDirectories.isInsideStore(path)) {
                throw new IOException("it belongs to a Onefold store");
            } else if (moving && attributes.isDirectory() && StoreDirectories.isStore(path)) {
                listener.skipped(PrintableText.of(path), "it is a Onefold store");
            } else if (attributes.isRegularFile()) {
                visitor.accept(new LocalFile(path, root, attributes));
            } else if (attributes.isDirectory()) {
                visitDirectory(path, requireNonNullElse(attributes.fileKey(), path.toRealPath()));
            } else {
                String reason = attributes.isSymbolicLink() ? "it is a symbolic link" : "it is not a regular file";
                if (path.equals(root)) {
                    throw new IOException(reason);
                }
                listener.skipped(PrintableText.of(path), reason);
            }
        } catch (IOException e) {
            listener.failed(path, e);
        }
    }

    private void visitDirectory(Path directory, Object identity) throws IOException {
        if (!ancestors.add(identity)) {
            listener.skipped(PrintableText.of(directory), "it is a link to one of its parent directories");
            return;
        }
        try {
            List<Path> entries;
            try (Stream<Path> listing = Files.list(directory)) {
                entries = listing.sorted().toList();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
            entries.forEach(this::visit);
        } finally {
            ancestors.remove(identity);
        }
    }

    /** Why the files are being visited, which decides what is skipped. */
    public enum Purpose {
        /** Symbolic links are followed. */
        READ,
        /** The files will be deleted, so symbolic links and Onefold stores are skipped. */
        MOVE
    }
}
