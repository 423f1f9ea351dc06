package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onefold.engine.internal.base.disk.FaultyDisk;
import org.onefold.engine.segment.Fingerprint;

/** Random operations against the engine and against a list of byte arrays. The test's name has the seed. */
class ModelTest extends StoreFixture {
    private final List<StoredContent> model = new ArrayList<>();
    private Random random;
    private FaultyDisk disk;

    @ParameterizedTest(name = "seed {0}, fingerprint mask {1}")
    @CsvSource({"1, -1", "2, -1", "3, 15", "4, 1"})
    void theEngineAgreesWithTheModel(long seed, long mask) throws IOException {
        random = new Random(seed);
        configure(mask);
        upload();
        for (int step = 0; step < 150; step++) {
            switch (random.nextInt(20)) {
                case 0 -> closeEngine();
                case 1 -> {
                    cutPower(disk);
                    configure(mask);
                }
                case 2, 3 -> releaseOne();
                case 4, 5 -> sliceOne();
                case 6, 7 -> joinTwo();
                case 8, 9 -> abandonUpload();
                default -> upload();
            }
            StoredContent stored = any();
            assertContent(stored.manifest, stored.bytes);
        }
        closeEngine();

        model.forEach(stored -> assertContent(stored.manifest, stored.bytes));
        for (Account account : List.of(ALICE, BOB)) {
            List<StoredContent> own = model.stream()
                    .filter(stored -> stored.account.equals(account))
                    .toList();
            Figures figures = engine().census().of(account);
            assertThat(figures.objects()).isEqualTo(own.size());
            assertThat(figures.logicalBytes())
                    .isEqualTo(own.stream()
                            .mapToLong(stored -> stored.bytes.length)
                            .sum());
        }
    }

    private void configure(long mask) {
        disk = new FaultyDisk();
        options.disk(disk).verifyBytes(random.nextBoolean());
        options.fingerprint = segment -> new Fingerprint(Fingerprint.of(segment).head() & mask, 0, 0);
    }

    private void upload() {
        Account account = account();
        byte[] bytes = content();
        model.add(new StoredContent(account, put(account, new Domain(random.nextInt(2)), bytes), bytes));
    }

    private void abandonUpload() {
        try (Upload upload = engine().upload(Domain.DEFAULT)) {
            upload.write(content());
        }
    }

    private void releaseOne() {
        if (model.size() > 1) {
            StoredContent stored = model.remove(random.nextInt(model.size()));
            release(stored.account, stored.manifest);
        }
    }

    private void sliceOne() {
        StoredContent source = any();
        Account account = account();
        int from = random.nextInt(source.bytes.length + 1);
        int to = random.nextInt(from, source.bytes.length + 1);
        model.add(new StoredContent(
                account, slice(account, source.manifest, from, to - from), Arrays.copyOfRange(source.bytes, from, to)));
    }

    private void joinTwo() {
        StoredContent first = any();
        StoredContent second = any();
        Account account = account();
        model.add(new StoredContent(
                account,
                join(account, List.of(first.manifest, second.manifest)),
                Samples.concat(first.bytes, second.bytes)));
    }

    /**
     * Builds a content from parts of a few sources, so that contents overlap with each other and with abandoned ones.
     */
    private byte[] content() {
        var content = new ByteArrayOutputStream();
        for (int spans = random.nextInt(4); spans > 0; spans--) {
            int length = random.nextInt(1 << random.nextInt(10, 18));
            content.writeBytes(
                    switch (random.nextInt(4)) {
                        case 0 -> new byte[length];
                        case 1 -> Samples.text(random.nextInt(8), length);
                        case 2 -> Samples.random(random.nextInt(8), length);
                        default -> Samples.flipped(Samples.random(random.nextInt(8), length + 1), length / 2);
                    });
        }
        return content.toByteArray();
    }

    private StoredContent any() {
        return model.get(random.nextInt(model.size()));
    }

    private Account account() {
        return random.nextBoolean() ? ALICE : BOB;
    }

    private record StoredContent(Account account, Manifest manifest, byte[] bytes) {}
}
