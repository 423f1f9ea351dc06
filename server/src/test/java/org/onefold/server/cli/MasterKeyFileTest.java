package org.onefold.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.engine.key.MasterKey;

class MasterKeyFileTest {
    private static final String HEX = "fb00ff0a0d20".repeat(5) + "3e0a";
    private static final byte[] KEY = HexFormat.of().parseHex(HEX);

    @TempDir
    Path directory;

    static Stream<byte[]> forms() {
        return Stream.of(
                KEY,
                (HEX + "\n").getBytes(UTF_8),
                ("\uFEFF" + HEX.toUpperCase(Locale.ROOT) + "\r\n").getBytes(UTF_8),
                ("\uFEFF" + HEX + "\r\n").getBytes(StandardCharsets.UTF_16LE),
                (HEX.substring(0, 60) + "\n" + HEX.substring(60)).getBytes(UTF_8),
                (Base64.getEncoder().encodeToString(KEY) + "\n").getBytes(UTF_8),
                Base64.getUrlEncoder().withoutPadding().encode(KEY));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameKey(byte[] saved) throws IOException {
        MasterKey key = MasterKeyFile.read(Files.write(directory.resolve("key"), saved));

        assertThat(key.unwrap(new MasterKey(KEY).wrap(new byte[] {7}))).containsExactly(7);
    }

    @Test
    void anythingElseIsRefusedWithoutBeingShown() throws IOException {
        Path file = Files.writeString(directory.resolve("key"), "my passphrase\n");

        assertThatThrownBy(() -> MasterKeyFile.read(file))
                .hasMessageContaining("32 bytes")
                .hasMessageNotContaining("passphrase");
    }
}
