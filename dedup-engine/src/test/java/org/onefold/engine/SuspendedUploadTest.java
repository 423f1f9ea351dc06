package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
public class SuspendedUploadTest extends StoreFixture {
    /** Writes in steps of random length, and suspends after half of them. */
    public static Manifest writeWithPauses(Upload upload, byte[] content, int maxStep) {
        var random = new Random(maxStep);
        for (int done = 0; done < content.length; ) {
            int count = Math.min(random.nextInt(maxStep + 1), content.length - done);
            upload.write(content, done, count);
            done += count;
            if (random.nextBoolean()) {
                upload.suspend();
            }
        }
        return upload.finish();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 4096, 50_000})
    void pausesDoNotChangeTheManifest(int maxStep) {
        options.memoryBytes(100_000);
        byte[] content = Samples.text(1, 300_000);
        try (Upload upload = engine().clientUpload(WriteOptions.shared(Domain.DEFAULT), content.length)) {
            Manifest manifest = refer(ALICE, writeWithPauses(upload, content, maxStep));

            assertContent(manifest, content);
            long stored = engine().counters().newSegments();
            // Another domain shares nothing, so its segments show where a quick upload is cut.
            try (Upload quick = engine().upload(new Domain(1))) {
                quick.write(content);
                assertThat(cuts(refer(BOB, quick.finish())))
                        .hasSize((int) stored)
                        .isEqualTo(cuts(manifest));
            }
        }
    }

    private List<Long> cuts(Manifest manifest) {
        Stream.Builder<Long> offsets = Stream.builder();
        try (Content content = open(manifest)) {
            content.forEachSpan(0, manifest.length(), span -> offsets.add(span.offset()));
        }
        return offsets.build().toList();
    }

    @Test
    void suspendedUploadsHoldNoneOfTheBudget() {
        options.memoryBytes(1);
        byte[] content = Samples.random(1, 100_000);
        List<Upload> slow = Stream.generate(
                        () -> engine().clientUpload(WriteOptions.shared(Domain.DEFAULT), content.length))
                .limit(10)
                .toList();
        for (Upload upload : slow) {
            upload.write(content, 0, 60_000);
            upload.suspend();
        }
        byte[] other = Samples.random(2, 100_000);

        assertContent(put(other), other);

        assertThat(engine().uploads().spill().fileBytes()).isPositive();
        slow.get(0).write(content, 60_000, 40_000);
        assertContent(refer(BOB, slow.get(0).finish()), content);
        slow.forEach(Upload::close);
        assertThat(engine().uploads().spill().fileBytes()).isZero();
    }
}
