package org.onefold.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.engine.Concurrently.until;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.onefold.cluster.member.ClusterTables;
import org.onefold.cluster.routing.GroupSketch;
import org.onefold.engine.Content;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.ScopedSegmentLookup;
import org.onefold.engine.SegmentSpan;
import org.onefold.engine.internal.catalog.EngineTables;

class ClusterRoutingTest extends LocalCluster {
    private static final int FILES = 12;

    private static byte[] file(int number) {
        return Samples.random(number, number % 2 == 0 ? 200_000 : 12_000);
    }

    private static void putAll(Engine engine, String prefix, UnaryOperator<byte[]> change) {
        IntStream.range(0, FILES)
                .forEach(number -> NamedContents.put(engine, prefix + number, change.apply(file(number))));
    }

    @Test
    void aDuplicateThroughAnyNodeStoresNothingAndANearDuplicateLittle() {
        List<Engine> engines = start(3);
        putAll(engines.get(0), "first", bytes -> bytes);
        long first = packBytes();

        putAll(engines.get(1), "same", bytes -> bytes);
        assertThat(packBytes()).isEqualTo(first);
        putAll(engines.get(2), "near", bytes -> Samples.flipped(bytes, 5000));

        assertThat(packBytes()).isLessThan(first + first / 50);
        assertThat(engines)
                .allSatisfy(
                        engine -> assertThat(engine.counters().newSegments()).isPositive());
        assertThat(NamedContents.read(engines.get(0), "near2")).isEqualTo(Samples.flipped(file(2), 5000));
    }

    @Test
    void aLongUploadIsSpreadInGroupsWithAFewRowsEach() {
        settings = options -> options.meanSegmentBytes(64 << 10).packBytes(32 << 20);
        List<Engine> engines = start(3);
        byte[] bytes = Samples.random(1, 3 * GroupSketch.GROUP_BYTES + (2 << 20));

        NamedContents.put(engines.get(0), "first", bytes);
        NamedContents.put(engines.get(1), "shifted", Samples.concat(new byte[13], bytes));

        assertThat(packBytes()).isLessThan(bytes.length * 101L / 100);
        // Loads are one heartbeat out of date, so four groups need not reach all three nodes.
        assertThat(engines)
                .filteredOn(engine -> engine.counters().newSegments() > 0)
                .hasSizeGreaterThan(1);
        assertThat(rows(ClusterTables.GROUPS) + rows(ClusterTables.VOTES)).isBetween(4L * 9, 5L * 9);
        assertThat(Arrays.equals(NamedContents.read(engines.get(2), "first"), bytes))
                .isTrue();
    }

    @Test
    void binsAreReindexedWithoutCopyingDataWhenANodeJoinsOrLeaves() {
        putAll(start(2).get(0), "first", bytes -> bytes);
        long first = packBytes();

        start();
        putAll(awaitStable().get(0), "after a join", bytes -> bytes);
        nodes.get(0).stop();
        nodes.get(0).stop();
        start("last", LEASE);
        putAll(awaitStable().get(0), "after two left", bytes -> bytes);

        assertThat(packBytes()).isEqualTo(first);
        until(() -> Cluster.of(nodes.get(0).engine).orElseThrow().nodes().stream()
                        .mapToLong(node -> node.member().load().segments())
                        .sum()
                == rows(EngineTables.LOCATIONS));
    }

    @Test
    void uploadsContinueWhileANodeIsUnavailable() {
        Engine engine = start(2).get(0);
        nodes.get(1).frozen = true;

        putAll(engine, "meanwhile", bytes -> bytes);

        assertThat(NamedContents.read(engine, "meanwhile4")).isEqualTo(file(4));
    }

    @Test
    void forgedResponsesAndRequestsAreIgnored() throws IOException {
        List<Engine> engines = start(2);
        var forgeries = new AtomicInteger();
        responseFilter = response -> Samples.flipped(response, response.length - 1 - forgeries.getAndIncrement() % 2);

        putAll(engines.get(0), "file", bytes -> bytes);

        assertThat(forgeries).hasPositiveValue();
        assertThat(engines.get(0).counters().newSegments())
                .isEqualTo(
                        rows(EngineTables.LOCATIONS) - engines.get(1).counters().newSegments());
        IntStream.range(0, FILES)
                .forEach(number -> assertThat(NamedContents.read(engines.get(1), "file" + number))
                        .isEqualTo(file(number)));
        assertThat(Cluster.of(engines.get(1))
                        .orElseThrow()
                        .handleRequest(
                                new ByteArrayInputStream(Samples.concat(new byte[] {0, 0, 0, 60}, new byte[200]))))
                .isEmpty();
    }

    @Test
    void allowedSegmentsAreFoundInTheIndexOfAnyNode() {
        List<Engine> engines = start(3);
        putAll(engines.get(0), "file", bytes -> bytes);
        ScopedSegmentLookup reach = engines.get(1).newAllowedSegments();
        List<SegmentSpan> spans = new ArrayList<>();
        for (int number = 0; number < FILES; number++) {
            try (Content content = NamedContents.open(engines.get(1), "file" + number)) {
                reach.add(content);
                content.forEachSpan(0, content.manifest().length(), spans::add);
            }
        }

        assertThat(reach.has(
                                Domain.DEFAULT,
                                spans.stream().map(SegmentSpan::fingerprint).toList())
                        .cardinality())
                .isEqualTo(spans.size());
        assertThat(spans)
                .allSatisfy(span -> assertThat(reach.read(Domain.DEFAULT, span.length(), span.fingerprint()))
                        .hasSize(span.length()));
        assertThat(engines.get(1)
                        .newAllowedSegments()
                        .has(Domain.DEFAULT, List.of(spans.get(0).fingerprint()))
                        .isEmpty())
                .isTrue();
    }
}
