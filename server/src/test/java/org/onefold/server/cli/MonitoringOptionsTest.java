package org.onefold.server.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class MonitoringOptionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "too-short", "long enough but with spaces", "the-first-of-two-lines\nthe-second"})
    void anInvalidTokenIsRejectedWithoutBeingPrinted(String token, @TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("token"), token);
        MonitoringOptions options =
                CommandLine.populateCommand(new MonitoringOptions(), "--metrics-token-file=" + file);
        assertThatThrownBy(() -> options.scrapeToken(Map.of()))
                .hasMessage(file + " must hold one token of 16 to 512 ASCII characters, without spaces;"
                        + " make one with: openssl rand -hex 32");
    }
}
