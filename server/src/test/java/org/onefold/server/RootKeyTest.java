package org.onefold.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.auth.AccessKey;

class RootKeyTest {
    private static final AccessKey KEY = new AccessKey("admin", "open=sesame", "root");

    @TempDir
    Path dataDirectory;

    @Test
    void aNewKeyIsSavedReadableOnlyByItsOwner() throws IOException {
        RootKey first = RootKey.of(dataDirectory);
        assertThat(first.isNew()).isTrue();
        assertThat(RootKey.readFrom(dataDirectory)).isNull();

        first.saveIfNew();

        RootKey second = RootKey.of(dataDirectory);
        assertThat(second.isNew()).isFalse();
        assertThat(second.key()).isEqualTo(first.key());
        assertThat(Files.getPosixFilePermissions(second.file()))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void thereIsNoDefaultKey() {
        assertThat(RootKey.parse(Map.of())).isNull();
        assertThat(RootKey.of(dataDirectory).key().secret())
                .isNotEqualTo(RootKey.of(dataDirectory).key().secret());
    }

    @ParameterizedTest
    @CsvSource({
        "ab, 12345678, ONEFOLD_ACCESS_KEY",
        "'a,b', 12345678, ONEFOLD_ACCESS_KEY",
        "'', 12345678, ONEFOLD_ACCESS_KEY",
        "abc, 1234567, ONEFOLD_SECRET_KEY",
        "abc, '', ONEFOLD_SECRET_KEY"
    })
    void theErrorNamesTheInvalidVariable(String id, String secret, String variable) {
        assertThatThrownBy(() -> RootKey.parse(Map.of(RootKey.ID_VARIABLE, id, RootKey.SECRET_VARIABLE, secret)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(variable);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void theFileMayBeSavedOnWindows(String charset) throws IOException {
        save("\uFEFFONEFOLD_ACCESS_KEY=admin\r\nONEFOLD_SECRET_KEY=open=sesame\r\n".getBytes(charset));
        assertThat(RootKey.readFrom(dataDirectory)).isEqualTo(KEY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Ours\n\nONEFOLD_SECRET_KEY = open=sesame \nONEFOLD_ACCESS_KEY = admin",
                "ONEFOLD_ACCESS_KEY=\"admin\"\nONEFOLD_SECRET_KEY='open=sesame'\n",
                "ONEFOLD_ACCESS_KEY=admin  # ours\nONEFOLD_SECRET_KEY='open=sesame' # 'new'\n",
                "export ONEFOLD_ACCESS_KEY=admin\nexport ONEFOLD_SECRET_KEY=open=sesame\n"
            })
    void theFileMayBeWrittenAsForAShell(String text) throws IOException {
        save(text.getBytes(UTF_8));
        assertThat(RootKey.readFrom(dataDirectory)).isEqualTo(KEY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ONEFOLD_ACCESS_KEY=admin\n"})
    void aDamagedFileIsNotReplaced(String text) throws IOException {
        save(text.getBytes(UTF_8));
        assertThatThrownBy(() -> RootKey.of(dataDirectory))
                .isInstanceOf(DamagedException.class)
                .hasMessageContainingAll("root-key", "delete it");
    }

    private void save(byte[] bytes) throws IOException {
        Files.write(dataDirectory.resolve("root-key"), bytes);
    }
}
