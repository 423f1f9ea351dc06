package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryPageTest {
    @Test
    void theExampleRunsWithThePagesFlagsAndPrintsWhatThePageSays(@TempDir Path directory)
            throws IOException, InterruptedException {
        String page = Files.readString(Path.of("../docs/library.md"));
        Files.writeString(directory.resolve("Example.java"), block(page, "java"));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        Pattern.compile("--add-opens=\\S+")
                .matcher(block(page, "sh"))
                .results()
                .map(MatchResult::group)
                .forEach(command::add);
        command.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), "Example.java"));
        Path output = directory.resolve("output");
        Path errors = directory.resolve("errors");

        Process example = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        try {
            assertThat(example.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            example.destroyForcibly();
        }

        assertThat(example.exitValue()).as(Files.readString(errors)).isZero();
        assertThat(output).hasContent(block(page, "text"));
    }

    private static String block(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
