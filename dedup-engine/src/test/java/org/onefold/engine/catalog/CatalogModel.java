package org.onefold.engine.catalog;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.onefold.engine.Samples;
import org.onefold.engine.internal.catalog.Catalog;

/** Makes the same random changes to a catalog and to sorted maps. Its keys are long and share long prefixes. */
final class CatalogModel {
    /** Key lengths at which a catalog with a shorter native key limit is likely to split keys. */
    private static final int[] KEY_BYTES = {2, 448, 511, 896, 1024, 1344, Catalog.MAX_KEY_BYTES - 2};

    private static final byte[] LETTERS = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff};

    private final Random random;
    private final Map<Table, NavigableMap<byte[], byte[]>> tables = new LinkedHashMap<>();

    CatalogModel(long seed, Table... tables) {
        random = new Random(seed);
        for (Table table : tables) {
            this.tables.put(table, new TreeMap<>(Arrays::compareUnsigned));
        }
    }

    void change(CatalogWriter writer) {
        tables.forEach((table, entries) -> {
            for (int i = 0; i < 40; i++) {
                byte[] key = key();
                if (random.nextBoolean()) {
                    byte[] value = Samples.random(random.nextLong(), random.nextInt(20));
                    writer.put(table, key, value);
                    entries.put(key, value);
                } else {
                    byte[] doomed = random.nextBoolean() ? key : requireNonNullElse(entries.ceilingKey(key), key);
                    writer.delete(table, doomed);
                    entries.remove(doomed);
                }
            }
        });
        check(writer);
    }

    boolean check(CatalogReader reader) {
        tables.forEach((table, entries) -> {
            checkScan(reader, table, new byte[0], Integer.MAX_VALUE);
            for (int i = 0; i < 20; i++) {
                byte[] key = key();
                assertThat(reader.get(table, key)).isEqualTo(entries.get(key));
                checkScan(reader, table, key, 1 + random.nextInt(5));
            }
        });
        return true;
    }

    private void checkScan(CatalogReader reader, Table table, byte[] from, int max) {
        List<ByteBuffer> found = new ArrayList<>();
        reader.scan(table, from, (key, value) -> {
            assertThat(reader.get(table, key)).isEqualTo(value);
            found.add(ByteBuffer.wrap(key));
            found.add(ByteBuffer.wrap(value));
            return found.size() / 2 < max;
        });
        assertThat(found)
                .isEqualTo(tables.get(table).tailMap(from).entrySet().stream()
                        .limit(max)
                        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                        .map(ByteBuffer::wrap)
                        .toList());
    }

    private byte[] key() {
        byte[] key = new byte[nearBoundary()];
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            int at = nearBoundary();
            if (at < key.length) {
                key[at] = LETTERS[random.nextInt(LETTERS.length)];
            }
        }
        return key;
    }

    private int nearBoundary() {
        return KEY_BYTES[random.nextInt(KEY_BYTES.length)] + random.nextInt(-2, 3);
    }
}
