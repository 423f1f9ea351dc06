package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadTest extends StoreFixture {
    @ParameterizedTest
    @ValueSource(ints = {4 << 10, 64 << 10, 1 << 20})
    void contentsOfBoundarySizesSurviveARestart(int mean) {
        options.meanSegmentBytes(mean);
        Map<Manifest, byte[]> contents = new HashMap<>();
        for (int boundary : new int[] {1, mean / 4, 4 * mean, 8 * mean - 64}) {
            for (int length = boundary - 1; length <= boundary + 1; length++) {
                byte[] content = length % 2 == 0 ? Samples.random(length, length) : new byte[length];
                contents.put(put(content), content);
            }
        }
        closeEngine();

        assertThat(contents).hasSize(12).containsKey(Manifest.EMPTY);
        contents.forEach(this::assertContent);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, 16_384, 32_704, 100_000})
    void theSizeOfWritesDoesNotChangeTheManifest(int step) {
        byte[] content = Samples.text(1, 200_000);
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            for (int done = 0; done < content.length; done += step) {
                upload.write(content, done, Math.min(step, content.length - done));
            }
            Manifest manifest = refer(ALICE, upload.finish());

            assertContent(manifest, content);
            assertThat(put(content)).isEqualTo(manifest);
        }
    }

    @Test
    void anUploadThatFailedCannotBeFinished() {
        try (Upload upload = engine().upload(Domain.DEFAULT, 10)) {
            upload.write(new byte[10]);

            assertThatThrownBy(() -> upload.write(0)).hasMessageContaining("longer than was announced");
            assertThatThrownBy(upload::finish).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void nothingFollowsTheFinish() {
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.finish();

            assertThatThrownBy(() -> upload.write(0)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    @Timeout(60)
    void anUploadWaitsForMemory() throws InterruptedException {
        options.memoryBytes(1);
        byte[] content = Samples.random(1, 100_000);
        Upload first = engine().upload(Domain.DEFAULT);
        CompletableFuture<Manifest> second = Concurrently.start(() -> put(content));
        while (engine().counters().waitingForMemory() == 0) {
            assertThat(second).isNotDone();
            Thread.sleep(1);
        }

        first.close();

        assertContent(second.join(), content);
    }

    @Test
    void manyUploadsShareLittleMemory() {
        options.memoryBytes(200_000);

        List<Manifest> manifests = Concurrently.run(64, seed -> put(Samples.random(seed, 50_000)));

        for (int seed = 0; seed < 64; seed++) {
            assertContent(manifests.get(seed), Samples.random(seed, 50_000));
        }
    }

    @Test
    @Timeout(60)
    void aCopyDoesNotWaitForItsOwnMemory() throws IOException {
        options.memoryBytes(1);
        byte[] bytes = Samples.random(1, 100_000);
        try (Content content = open(put(bytes));
                Upload upload = engine().upload(new Domain(1))) {
            content.copyTo(upload, 0, bytes.length);

            assertContent(refer(BOB, upload.finish()), bytes);
        }
    }
}
