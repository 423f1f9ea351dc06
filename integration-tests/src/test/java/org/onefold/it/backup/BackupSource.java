package org.onefold.it.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Unchecked;

/** A folder of about 12 MiB that changes a little from day to day, the same way in every run. */
final class BackupSource {
    static final int DAYS = 4;

    private static final int ROWS = 80_000;
    private static final int IMAGE_BYTES = 8 << 20;
    private static final int DOCUMENTS = 10;
    private static final Instant FIRST_DAY = Instant.parse("2020-01-01T00:00:00Z");

    private final Path folder = Scratch.directory();

    /** Updates the folder to its state on a day. Days start at 1 and must be visited in order. */
    Path on(int day) throws IOException {
        write("orders.csv", table(day), day);
        write("disk.img", image(day), day);
        write("empty", new byte[0], 1);
        Files.deleteIfExists(folder.resolve(document(day - 1)));
        for (int number = day; number < day + DOCUMENTS; number++) {
            write(document(number), Generated.bytes(number, 20_000 + number), 1);
        }
        return folder;
    }

    /** Asserts that the restored folder has exactly the same files and contents. */
    void verify(Path restored) {
        assertThat(digests(restored)).isNotEmpty().isEqualTo(digests(folder));
    }

    /** The name has characters that clients and servers tend to escape differently. */
    private static String document(int number) {
        return "documents/no. " + number + " (a+b=c & 100%).bin";
    }

    /** Each day changes another row in every hundred. */
    private static byte[] table(int day) {
        var random = new SplittableRandom(0);
        var text = new StringBuilder();
        for (int row = 0; row < ROWS; row++) {
            String state = row % 100 < day ? "shipped" : "open";
            text.append(row + ",customer-" + random.nextInt(100_000) + "," + random.nextLong() + "," + state + "\n");
        }
        return text.toString().getBytes(UTF_8);
    }

    /** Incompressible. Each day inserts 10 kB at another place, which shifts all that follows. */
    private static byte[] image(int day) {
        byte[] original = Generated.bytes(-1, IMAGE_BYTES);
        var image = new ByteArrayOutputStream();
        int sectionBytes = IMAGE_BYTES / DAYS;
        for (int i = 0; i < DAYS; i++) {
            image.writeBytes(Generated.bytes(-2 - i, i < day ? 10_000 : 0));
            image.write(original, i * sectionBytes, sectionBytes);
        }
        return image.toByteArray();
    }

    private void write(String name, byte[] bytes, int day) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.write(file, bytes);
        Files.setLastModifiedTime(file, FileTime.from(FIRST_DAY.plus(Duration.ofDays(day))));
    }

    private static Map<Path, String> digests(Path directory) {
        return Scratch.files(directory).stream()
                .collect(Collectors.toMap(
                        directory::relativize, file -> Hashes.sha256(Unchecked.get(() -> Files.readAllBytes(file)))));
    }
}
