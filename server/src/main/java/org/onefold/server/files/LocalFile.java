package org.onefold.server.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.PercentCoding;

/**
 * A regular file, with the attributes that it had when it was found.
 *
 * @param root the path that the walk started from: the file itself, or a directory above it
 */
public record LocalFile(Path path, Path root, BasicFileAttributes attributes) {
    public long length() {
        return attributes.size();
    }

    /**
     * Returns the path relative to the root, or the file's name if it is the root. The result does not depend on the
     * JVM's locale.
     */
    public String relativeName() throws IOException {
        // A URI preserves the name's bytes, whereas a string is decoded with the locale's charset.
        String rawPath = path.toAbsolutePath().toUri().getRawPath();
        int start = path.equals(root)
                ? rawPath.lastIndexOf('/') + 1
                : root.toAbsolutePath().toUri().getRawPath().length();
        try {
            return PercentCoding.decodePath(rawPath.substring(start));
        } catch (S3Exception notUtf8) {
            throw new IOException("its name is not UTF-8, which an object key requires", notUtf8);
        }
    }

    /** Returns the same path with its current attributes. */
    public LocalFile refresh() throws IOException {
        return new LocalFile(path, root, Files.readAttributes(path, BasicFileAttributes.class));
    }

    /** Whether the path still refers to the same file, with the same length and modification time. */
    public boolean isUnchanged() throws IOException {
        BasicFileAttributes now = refresh().attributes;
        return now.size() == length()
                && now.lastModifiedTime().equals(attributes.lastModifiedTime())
                && Objects.equals(now.fileKey(), attributes.fileKey());
    }
}
