package org.onefold.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;

class StartingIT {
    @TempDir
    Path data;

    @ParameterizedTest
    @CsvSource({"--port, --admin-port", "--admin-port, --port"})
    void aPortInUseEndsTheStart(String busyFlag, String otherFlag) throws IOException {
        try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(
                    Jar.command("serve", "--data", data, busyFlag, busy.getLocalPort(), otherFlag, 0),
                    ":" + busy.getLocalPort(),
                    "in use");
        }
    }

    /** A file is in the way, because permissions would not stop root. */
    @Test
    void aDirectoryThatCannotBeWrittenEndsTheStart() throws IOException {
        Path file = Files.createFile(data.resolve("file"));
        assertRefused(Jar.command(Jar.serve(file.resolve("data"))), file.toString());
    }

    @Test
    void aSecondServerOnTheSameDirectoryIsRefused() {
        try (ServerProcess first = ServerProcess.start(data)) {
            assertRefused(Jar.command(Jar.serve(data)), data.toString(), "in use");
            first.request("PUT", "/unharmed").send().expect(200);
        }
    }

    @Test
    void aStoreOfANewerFormatIsRefused() throws IOException {
        ServerProcess.start(data).close();
        ByteBuffer descriptor =
                ByteBuffer.wrap(Files.readAllBytes(data.resolve("store"))).putInt("ONEFOLDD".length(), 999);
        int end = descriptor.capacity() - Integer.BYTES;
        var crc = new CRC32C();
        crc.update(descriptor.array(), 0, end);
        Files.write(
                data.resolve("store"),
                descriptor.putInt(end, (int) crc.getValue()).array());
        assertRefused(Jar.command(Jar.serve(data)), "999", "newer");
    }

    @Test
    void wrongUsageExitsWithTwo() {
        Program.Outcome outcome = Jar.command(Jar.serve(data))
                .environment("ONEFOLD_SECRET_KEY", "short")
                .run();
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.errors()).startsWith("onefold: ONEFOLD_SECRET_KEY");
        assertThat(data).isEmptyDirectory();
    }

    @Test
    void theFirstStartMakesARootKeyAndShowsItOnce() throws IOException {
        Matcher key;
        try (var server = new ServerProcess(Jar.keyless(Jar.serve(data)))) {
            key = Pattern.compile("AWS_ACCESS_KEY_ID=(\\S+) AWS_SECRET_ACCESS_KEY=(\\S+)")
                    .matcher(server.process().output());
            assertThat(key.find()).isTrue();
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve("root-key"))))
                .isEqualTo("rw-------");
        try (var server = new ServerProcess(Jar.keyless(Jar.serve(data)))) {
            assertThat(server.process().output()).doesNotContain(key.group(2));
            server.request("GET", "/")
                    .signedBy(SigV4.root().withKey(key.group(1), key.group(2)))
                    .send()
                    .expect(200);
            server.request("GET", "/").send().expect(403, "InvalidAccessKeyId");
        }
    }

    private static void assertRefused(Program serve, String... words) {
        Program.Outcome outcome = serve.run();
        assertThat(outcome.errors())
                .hasLineCount(1)
                .startsWith("onefold: ")
                .contains(words)
                .doesNotContain("Exception");
        assertThat(outcome.output()).isEmpty();
        assertThat(outcome.exitCode()).isEqualTo(1);
    }
}
