package org.onefold.server.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.PercentCoding;

/**
 * A regular file, as it was when it was found.
 *
 * @param root what the walk started from: the file itself, or a directory above it
 */
public record LocalFile(Path path, Path root, BasicFileAttributes attributes) {
    public long length() {
        return attributes.size();
    }

    /** Its path below the root, or its name if it is the root. It is right whatever the JVM's locale. */
    public String relativeName() throws IOException {
        // A URI has the name's bytes, where a string has what the locale makes of them.
        String rawPath = path.toAbsolutePath().toUri().getRawPath();
        int start = path.equals(root)
                ? rawPath.lastIndexOf('/') + 1
                : root.toAbsolutePath().toUri().getRawPath().length();
        try {
            return PercentCoding.decodePath(rawPath.substring(start));
        } catch (S3Exception notUtf8) {
            throw new IOException("its name is not UTF-8, as a key must be", notUtf8);
        }
    }

    /** The same file as it is now. */
    public LocalFile refresh() throws IOException {
        return new LocalFile(path, root, Files.readAttributes(path, BasicFileAttributes.class));
    }

    /** Whether the path still leads to the same file, with the same length and time. */
    public boolean isUnchanged() throws IOException {
        BasicFileAttributes now = refresh().attributes;
        return now.size() == length()
                && now.lastModifiedTime().equals(attributes.lastModifiedTime())
                && Objects.equals(now.fileKey(), attributes.fileKey());
    }
}
