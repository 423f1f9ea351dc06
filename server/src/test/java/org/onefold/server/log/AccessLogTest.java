package org.onefold.server.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessLogTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            partNumber=2&uploadId=a1&X-Amz-Signature=f00d | partNumber=2&uploadId=a1&X-Amz-Signature=*
            AWSAccessKeyId=id&Signature=f00d%3D&acl       | AWSAccessKeyId=*&Signature=*&acl
            prefix=a?X-Amz-Signature=f00d                 | prefix=*
            X-Amz-Signature%3Df00d&&=f00d                 | *&*&*
            """)
    void aQueryKeepsOnlyValuesThatAreKnownToBeHarmless(String query, String logged) {
        assertThat(AccessLog.withoutSecrets(query)).isEqualTo(logged);
    }

    @Test
    void rotationReplacesThePreviousRotatedFile() throws IOException {
        Path file = Files.writeString(directory.resolve("log"), "0\n");
        var log = new RotatedFile(file, 4);
        IntStream.rangeClosed(1, 4).forEach(number -> log.append((number + "\n").getBytes(UTF_8)));
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("log", "log.1");
        assertThat(directory.resolve("log.1")).hasContent("2\n3\n");
        assertThat(file).hasContent("4\n");
    }

    @Test
    void loggingContinuesAfterTheFileOrItsDirectoryIsMoved() throws IOException {
        Path file = Files.createDirectory(directory.resolve("logs")).resolve("log");
        var log = new RotatedFile(file, 0);
        log.append("before\n".getBytes(UTF_8));
        Files.move(file.getParent(), directory.resolve("old"));
        log.append("lost\n".getBytes(UTF_8));
        Files.createDirectory(file.getParent());
        log.append("after\n".getBytes(UTF_8));
        assertThat(directory.resolve("old/log")).hasContent("before\n");
        assertThat(file).hasContent("after\n");
        assertThat(Files.getPosixFilePermissions(file)).doesNotContain(PosixFilePermission.OTHERS_READ);
    }

    @Test
    void anUnwritablePathIsRejectedAtStartup() {
        assertThatThrownBy(() -> new RotatedFile(directory, 0)).hasMessageContaining("is not a regular file");
        assertThatThrownBy(() -> new RotatedFile(directory.resolve("missing/log"), 0))
                .hasMessageEndingWith("missing/log: its directory does not exist");
    }
}
