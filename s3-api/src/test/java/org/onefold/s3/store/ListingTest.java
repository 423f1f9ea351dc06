package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;

class ListingTest extends StoreFixture {
    /** The long fragment makes some keys exceed LMDB's maximum key length. */
    private static final List<String> KEY_FRAGMENTS =
            List.of("a", "b", "/", "/", "-", "\u0001", "é", "\uE000", "\uD800\uDC00", "p".repeat(250));

    private static final Comparator<String> BY_BYTES =
            Comparator.comparing(text -> text.getBytes(UTF_8), Arrays::compareUnsigned);

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void pagesAgreeWithAModel(int seed) {
        var random = new Random(seed);
        List<String> keys = Stream.generate(() -> randomKey(random, 1 + random.nextInt(4)))
                .limit(400)
                .toList();
        putEmptyObjects(bucket, keys);
        putEmptyObjects(newBucket("neighbour"), List.of("a", "z"));
        for (int round = 0; round < 300; round++) {
            var query = new ListQuery(
                    randomKey(random, random.nextInt(3)),
                    randomKey(random, random.nextInt(3)),
                    randomKey(random, random.nextInt(4)),
                    1 + random.nextInt(20));
            assertThat(listAll(query)).as("%s", query).isEqualTo(model(keys, query));
        }
    }

    @Test
    void theKeysUnderACommonPrefixAreNotRead() {
        putEmptyObjects(
                bucket, IntStream.range(0, 3000).mapToObj(i -> i % 3 + "/" + i).toList());
        var visits = new AtomicInteger();
        ListPage<Version> page = engine.read(snapshot -> Listing.page(
                Listing.rowsOf(counting(snapshot.catalog(), visits), S3Tables.OBJECTS),
                bucket,
                new ListQuery("", "/", "0/", 10),
                null,
                Version::decode));
        assertThat(page.commonPrefixes()).containsExactly("1/", "2/");
        assertThat(visits.get()).isBetween(2, 6);
    }

    private static CatalogReader counting(CatalogReader reader, AtomicInteger visits) {
        return new CatalogReader() {
            @Override
            public byte[] get(Table table, byte[] key) {
                return reader.get(table, key);
            }

            @Override
            public void scan(Table table, byte[] from, CatalogReader.Visitor visitor) {
                reader.scan(table, from, (key, value) -> visits.incrementAndGet() > 0 && visitor.visit(key, value));
            }
        };
    }

    private static List<String> model(List<String> keys, ListQuery query) {
        return keys.stream()
                .filter(key -> key.startsWith(query.prefix()))
                .map(key -> {
                    int at = query.delimiter().isEmpty()
                            ? -1
                            : key.indexOf(query.delimiter(), query.prefix().length());
                    return at < 0
                            ? key
                            : key.substring(0, at + query.delimiter().length());
                })
                .filter(name -> BY_BYTES.compare(name, query.after()) > 0)
                .distinct()
                .sorted(BY_BYTES)
                .toList();
    }

    private List<String> listAll(ListQuery query) {
        ListPage<Version> page = store.reads().list(bucket, query);
        List<String> names = new ArrayList<>(
                page.entries().stream().map(ListPage.Entry::name).toList());
        assertThat(names).hasSizeLessThanOrEqualTo(query.maxEntries());
        if (page.truncated()) {
            List<String> rest = listAll(
                    new ListQuery(query.prefix(), query.delimiter(), page.next().name(), query.maxEntries()));
            assertThat(names).hasSize(query.maxEntries());
            assertThat(rest).as("what follows a truncated page").isNotEmpty();
            names.addAll(rest);
        }
        return names;
    }

    private static String randomKey(Random random, int fragmentCount) {
        return random.ints(fragmentCount, 0, KEY_FRAGMENTS.size())
                .mapToObj(KEY_FRAGMENTS::get)
                .collect(Collectors.joining());
    }
}
