package org.onefold.cluster.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.engine.Samples;
import org.onefold.engine.catalog.CatalogContract;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.Catalog;

class PostgresCatalogTest extends CatalogContract {
    private static PostgresServer server;
    private final String url = PostgresServer.url(server.newDatabase(), server.port());

    @BeforeAll
    static void startServer() {
        server = PostgresServer.create();
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @Override
    protected Catalog open() {
        return PostgresCatalog.at(url).get();
    }

    @Test
    void keysThatDoNotCompressFitAndSortByTheirLastBytes() {
        var table = new Table(3);
        byte[] stem = Samples.random(1, Catalog.MAX_KEY_BYTES);
        var keys = new TreeSet<byte[]>(Arrays::compareUnsigned);
        for (int length : new int[] {RowKey.HEAD_BYTES - 1, RowKey.HEAD_BYTES, RowKey.HEAD_BYTES + 1, stem.length}) {
            for (int last = 0; last < 256; last += 17) {
                byte[] key = Arrays.copyOf(stem, length);
                key[length - 1] = (byte) last;
                keys.add(key);
            }
        }
        try (Catalog catalog = open()) {
            catalog.write(writer -> {
                keys.forEach(key -> writer.put(table, key, new byte[1]));
                return true;
            });

            for (int length : new int[] {0, RowKey.HEAD_BYTES, RowKey.HEAD_BYTES + 1, stem.length - 1}) {
                byte[] prefix = Arrays.copyOf(stem, length);
                List<byte[]> found = catalog.read(reader -> {
                    List<byte[]> all = new ArrayList<>();
                    reader.scan(table, prefix, prefix, (key, value) -> all.add(key));
                    return all;
                });
                assertThat(found)
                        .isNotEmpty()
                        .containsExactlyElementsOf(keys.stream()
                                .filter(key ->
                                        Arrays.equals(Arrays.copyOf(key, length), prefix) && key.length >= length)
                                .toList());
            }
        }
    }
}
