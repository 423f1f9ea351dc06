package org.onefold.it.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Percentage.withPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;

class EstimateIT {
    private final Path directory = Scratch.directory();

    @Test
    void itGivesTheFiguresThatStoringTheFilesGives() throws IOException {
        var text = new StringBuilder();
        new Random(1)
                .ints(600_000, 0, 1 << 20)
                .forEach(number -> text.append(number).append(" rows\n"));
        IsolatedBucket bucket = IsolatedBucket.create();
        for (int day = 0; day < 3; day++) {
            new Random(day).ints(200, 0, text.length()).forEach(place -> text.insert(place, "edit"));
            byte[] bytes = text.toString().getBytes(UTF_8);
            Files.write(directory.resolve("day-" + day), bytes);
            bucket.put("day-" + day, bytes);
        }

        JsonNode estimate =
                AdminClient.parse(Jar.keyless("estimate", "--json", directory).output());

        for (String figure : List.of("objects", "logicalBytes", "uniqueBytes", "storedBytes")) {
            assertThat(estimate.get(figure).asLong()).as(figure).isCloseTo(bucket.figure(figure), withPercentage(1));
        }
        assertThat(estimate.get("dedupRatio").asDouble()).isGreaterThan(2.5);
        assertThat(estimate.get("opaqueFiles")).isEmpty();
    }

    @Test
    void itNamesOpaqueAndUnreadableFilesAndKeepsNothing() throws IOException {
        Path temporary = Scratch.directory();
        try (var out = new GZIPOutputStream(Files.newOutputStream(directory.resolve("dump.gz")))) {
            out.write(Generated.bytes(1, 300_000));
        }
        Files.writeString(directory.resolve("plain.txt"), "plain ".repeat(50_000));

        Program.Outcome outcome = Jar.keyless("estimate", directory.resolve("absent"), directory)
                .environment("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary)
                .run();

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.errors()).contains("absent: no such file");
        assertThat(outcome.output())
                .containsPattern("dump.gz .* looks compressed")
                .doesNotContain("plain.txt");
        assertThat(temporary).isEmptyDirectory();
    }
}
