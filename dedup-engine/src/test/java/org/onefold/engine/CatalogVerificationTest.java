package org.onefold.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.job.Progress;

/** The catalog's integrity checks find real damage, and report none in an intact store. */
class CatalogVerificationTest extends StoreFixture {
    private static final int PAGE_BYTES = 4096;
    private static final Table TABLE = new Table(7);

    /** If LMDB met such a page, it would abort the JVM. */
    @ParameterizedTest
    @ValueSource(strings = {"catalog.mdb", "index.mdb"})
    void eachZeroedPageIsHarmlessOrNamedAtTheStart(String name) throws IOException {
        options = SmallStore.options(directory, PACK_BYTES);
        for (int i = 0; i < 100; i++) {
            NamedContents.put(engine(), "object " + i, Samples.random(i, 500));
        }
        Map<String, ByteBuffer> objects = NamedContents.readAll(engine());
        closeEngine();
        Path file = directory.resolve("lmdb").resolve(name);
        byte[] intact = Files.readAllBytes(file);

        int refusals = 0;
        for (int page = 0; page < intact.length; page += PAGE_BYTES) {
            byte[] damaged = intact.clone();
            Arrays.fill(damaged, page, page + PAGE_BYTES, (byte) 0);
            Files.write(file, damaged);
            try {
                assertThat(NamedContents.readAll(engine())).isEqualTo(objects);
                assertThat(engine().upkeep().check(Progress.UNWATCHED).damagedReferences())
                        .isZero();
            } catch (DamagedException e) {
                assertThat(e).hasMessageContaining(name);
                refusals++;
            }
            closeEngine();
        }
        assertThat(refusals > 0)
                .as("a damaged index is rebuilt, and a catalog refused")
                .isEqualTo(name.equals("catalog.mdb"));
    }

    @Test
    void scansDuringWritesFindNoDamage() throws Exception {
        options = SmallStore.options(directory, PACK_BYTES);
        var random = new Random(1);
        change(random, 30_000);
        var writes = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 500; i++) {
                change(random, 20);
            }
        });

        var pages = new AtomicInteger();
        do {
            engine().components().catalog().scanVerified(TABLE, page -> pages.incrementAndGet());
        } while (!writes.isDone());

        writes.get();
        assertThat(pages).hasValueGreaterThan(2);
        closeEngine();
        assertThat(engine().problems()).isEmpty();
    }

    /** Some values take overflow pages, and some transactions fail. */
    private void change(Random random, int rows) {
        long seed = random.nextLong();
        boolean fails = rows < 100 && random.nextInt(5) == 0;
        Throwable failure = catchThrowable(() -> engine().commit(transaction -> {
            var draws = new Random(seed);
            for (int i = 0; i < rows; i++) {
                byte[] key = Integer.toString(draws.nextInt(30_000)).getBytes(UTF_8);
                if (draws.nextInt(4) == 0) {
                    transaction.catalog().delete(TABLE, key);
                } else {
                    transaction.catalog().put(TABLE, key, Samples.random(i, draws.nextInt(100) == 0 ? 9000 : 20));
                }
            }
            if (fails) {
                throw new ArithmeticException("on purpose");
            }
            return true;
        }));
        assertThat(failure != null).isEqualTo(fails);
    }

    @Test
    void reclaimStopsAtAReferenceThatItDoesNotUnderstand() throws IOException {
        release(ALICE, put(Samples.random(1, 50_000)));
        byte[] key = Samples.concat(new ByteSink().u64(1).u64(0).toBytes(), Samples.random(2, 40));
        engine().components().catalog().write(writer -> {
            writer.put(EngineTables.REFERENCES, key, new byte[] {1});
            return true;
        });
        List<Path> packs = packFiles();

        assertThatThrownBy(this::reclaim).isInstanceOf(DamagedException.class);

        assertThat(packFiles()).isEqualTo(packs);
    }
}
