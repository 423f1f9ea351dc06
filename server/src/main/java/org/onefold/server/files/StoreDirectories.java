package org.onefold.server.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.onefold.engine.DataDirectory;

/**
 * Recognises the directories of a Onefold store. {@code push --move} must never delete their files, because that store
 * may be the one that it is pushing to.
 */
final class StoreDirectories {
    private static final byte[] DESCRIPTOR_START = "ONEFOLDD".getBytes(US_ASCII);

    private StoreDirectories() {}

    static boolean isStore(Path directory) throws IOException {
        if (new DataDirectory(directory).hasCatalog()) {
            return true;
        }
        Path descriptor = directory.resolve("store");
        if (!Files.isRegularFile(descriptor) || !Files.isReadable(descriptor)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(descriptor)) {
            return Arrays.equals(in.readNBytes(DESCRIPTOR_START.length), DESCRIPTOR_START);
        }
    }

    static boolean isInsideStore(Path path) throws IOException {
        for (Path ancestor = path.toRealPath(); ancestor != null; ancestor = ancestor.getParent()) {
            if (isStore(ancestor)) {
                return true;
            }
        }
        return false;
    }
}
