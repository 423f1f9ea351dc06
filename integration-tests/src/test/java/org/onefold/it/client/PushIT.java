package org.onefold.it.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.it.rig.CountingProxy;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Hashes;
import org.onefold.it.rig.IsolatedBucket;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Keys;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RawResponse;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Sdk;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.SigV4;

class PushIT {
    private static final byte[] BYTES = Generated.bytes(1, 3 << 20);

    private final IsolatedBucket bucket = IsolatedBucket.create();
    private final Path tree = Scratch.directory();

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(tree.resolve(name).getParent());
        return Files.write(tree.resolve(name), bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 70_000, 3 << 20})
    void theResultIsAnOrdinaryObject(int length) throws IOException {
        byte[] bytes = Arrays.copyOf(BYTES, length);

        bucket.push(write("page.html", bytes), "").output();

        RawResponse object = bucket.expect("page.html", bytes);
        assertThat(object.header("ETag")).isEqualTo(Hashes.etag(bytes));
        assertThat(object.header("Content-Type")).isEqualTo("text/html");
        assertThat(bucket.request("HEAD", "page.html")
                        .header("x-amz-checksum-mode", "ENABLED")
                        .send()
                        .header("x-amz-checksum-sha256"))
                .isEqualTo(Sdk.checksum("SHA256", bytes));
    }

    @Test
    void aTreeIsSentOnceAndThenOnlyWhatChanged() throws IOException {
        List<String> names = List.of("a b+c%20&?#.txt", "deep/er/<script>", "deep/copy", "same-time");
        for (String name : names) {
            write(name, BYTES);
        }

        JsonNode first = IsolatedBucket.json(bucket.push(tree, "host"));
        Files.setLastModifiedTime(tree.resolve("deep/copy"), FileTime.fromMillis(1000));
        write("deep/er/<script>", new byte[] {1});
        FileTime time = Files.getLastModifiedTime(tree.resolve("same-time"));
        Files.setLastModifiedTime(write("same-time", new byte[BYTES.length]), time);
        JsonNode second = IsolatedBucket.json(bucket.push(tree, "host"));
        JsonNode third = IsolatedBucket.json(bucket.push(tree, "host").with("--checksum"));

        assertThat(first.get("sentBytes").asLong()).isEqualTo(BYTES.length);
        assertThat(Stream.of(first, second, third)
                        .map(totals -> totals.get("copied").asInt()))
                .containsExactly(4, 1, 1);
        bucket.expect("host/" + names.get(0), BYTES);
        bucket.expect("host/deep/er/<script>", new byte[] {1});
        bucket.expect("host/same-time", new byte[BYTES.length]);
    }

    @Test
    void namesAreRightInAnyLocaleAndWhatFailsIsNamedWhileTheRestGoesOn() throws IOException {
        new Program(
                        "/bin/sh",
                        "-c",
                        "cd \"$0\"; printf x >\"$(printf 'caf\\303\\251')\"; printf y >\"$(printf 'latin\\351')\"",
                        tree)
                .output();
        Files.createSymbolicLink(tree.resolve("dangling"), tree.resolve("nowhere"));
        write("z", BYTES);

        Program.Outcome outcome =
                bucket.push(tree, "").environment("LC_ALL", "C").run();

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.errors()).containsPattern("latin.*not UTF-8").contains("dangling: no such file");
        assertThat(bucket.keys()).containsExactly("caf\u00e9", "z");
    }

    @Test
    void aLostConnectionIsReportedByNameAndARepeatGoesOn() throws IOException {
        write("large", BYTES);
        write("small", new byte[] {1});
        try (var relay = new CountingProxy(IsolatedBucket.SERVER.endpoint())) {
            relay.breakAfter(1 << 20);

            Program.Outcome outcome = bucket.push(tree, "")
                    .with("--move", "--endpoint", relay.endpoint())
                    .run();

            assertThat(outcome.exitCode()).isEqualTo(1);
            assertThat(outcome.errors()).contains("large: lost the connection");
            assertThat(bucket.keys()).containsExactly("small");
            assertThat(Scratch.files(tree)).containsExactly(tree.resolve("large"));
        }
        bucket.push(tree, "").with("--move").output();

        bucket.expect("large", BYTES);
        assertThat(Scratch.files(tree)).isEmpty();
    }

    @Test
    void aMoveDeletesNeitherWhatWasRefusedNorWhatALinkLeadsTo() throws IOException {
        Path outside = Files.write(Scratch.directory().resolve("outside"), BYTES);
        Files.createSymbolicLink(tree.resolve("link"), outside.getParent());
        write("too-large", BYTES);
        bucket.set("\"quotaBytes\":1000");

        Program.Outcome outcome = bucket.push(tree, "").with("--move").run();

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.errors()).containsPattern("too-large: .*quota").containsPattern("left out .*link");
        assertThat(outside).exists();
        assertThat(tree.resolve("too-large")).exists();
    }

    @Test
    void aMoveLeavesAStoreWithinTheTreeAlone() throws IOException {
        write("file", BYTES);
        try (var server = ServerProcess.start(tree.resolve("data"))) {
            var inside = new IsolatedBucket(server, "inside");
            inside.request("PUT", "").send().expect(200);
            inside.put("earlier", Generated.bytes(2, 100_000));

            Program.Outcome whole = inside.push(tree, "").with("--move").run();
            Program.Outcome part =
                    inside.push(tree.resolve("data/packs"), "").with("--move").run();

            assertThat(inside.keys()).containsExactly("earlier", "file");
            assertThat(whole.errors()).containsPattern("left out .*data: .*store");
            assertThat(part.exitCode()).isEqualTo(1);
        }
        Jar.command("check", "--data", tree.resolve("data")).output();
    }

    @Test
    void itBuildsOnlyOnWhatItsKeyCanReadInThatBucket() throws IOException {
        Path file = write("guess", BYTES);
        IsolatedBucket stranger = IsolatedBucket.create();
        IsolatedBucket neighbour = IsolatedBucket.create();
        neighbour.set("\"domain\":\"" + bucket.name() + "\"");
        bucket.put("secret", BYTES);
        SigV4 dropper = Keys.create(IsolatedBucket.SERVER, "");
        bucket.request("PUT", "?policy")
                .body("""
                {"Statement": {"Effect": "Allow", "Principal": {"AWS": "%s"}, "Action": ["s3:PutObject", "s3:ListBucket"],
                  "Resource": ["arn:aws:s3:::%2$s", "arn:aws:s3:::%2$s/*"]}}""".formatted(dropper.keyId(), bucket.name()))
                .send()
                .expect(204);

        assertThat(Stream.of(
                                stranger.push(file, ""),
                                neighbour.push(file, ""),
                                IsolatedBucket.as(dropper, bucket.push(file, "dropped")),
                                bucket.push(file, "own"))
                        .map(push -> IsolatedBucket.json(push).get("sentBytes").asInt()))
                .containsExactly(BYTES.length, BYTES.length, BYTES.length, 0);
    }

    @Test
    void knowingAFingerprintGrantsNothing() throws IOException {
        byte[] secret = Generated.bytes(3, 100);
        bucket.put("secret", secret);
        IsolatedBucket neighbour = IsolatedBucket.create();
        neighbour.set("\"domain\":\"" + bucket.name() + "\"");
        var recipe = new ByteArrayOutputStream();
        for (List<byte[]> frame : List.of(
                List.of(new byte[] {1, 0, 0, 0, 0}),
                List.of(new byte[] {1, 100}, Hashes.of("SHA-1", secret)),
                List.of(new byte[] {5}, Hashes.of("SHA-256", secret)),
                List.of(new byte[] {0}))) {
            new DataOutputStream(recipe).writeInt(Hashes.join(frame).length);
            recipe.write(Hashes.join(frame));
        }
        Function<IsolatedBucket, RawResponse> claim = where -> where.request("PUT", "claimed?onefold-recipe")
                .body(recipe.toByteArray())
                .streamed(recipe.size())
                .header("x-amz-onefold-length", secret.length)
                .header("x-amz-onefold-view", "any")
                .send();

        claim.apply(neighbour).expect(409, "OperationAborted");
        claim.apply(bucket).expect(200);

        assertThat(neighbour.keys()).isEmpty();
        bucket.expect("claimed", secret);
    }
}
