package org.onefold.cluster.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onefold.cluster.rig.FaultyTcpProxy;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.engine.Concurrently;
import org.onefold.engine.Samples;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.OutcomeUnknownException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.TableScan;

/** Tests what only a networked catalog encounters: concurrent writers, lost connections and failovers. */
class SharedCatalogTest {
    private static final Table TABLE = new Table(1);
    private static final byte[] COUNT = {'n'};
    private static final Duration BRIEF = Duration.ofMillis(100);

    private static PostgresServer server;
    private final String database = server.newDatabase();
    private final String url = PostgresServer.url(database, server.port());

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

    @Test
    void twoPoolsLoseNoUpdateAndAgreeOnOneWinner() {
        List<Catalog> nodes =
                Concurrently.run(2, node -> PostgresCatalog.at(url).get());
        try (Catalog one = nodes.get(0);
                Catalog other = nodes.get(1)) {
            // Each inserts a key of its own if it finds none, which only serializable transactions get right.
            List<Boolean> won = Concurrently.run(
                    16,
                    thread -> nodes.get(thread % 2).write(writer -> {
                        var empty = new AtomicBoolean(true);
                        writer.scan(new Table(2), new byte[0], (key, value) -> empty.getAndSet(false));
                        if (empty.get()) {
                            writer.put(new Table(2), new byte[] {(byte) thread}, COUNT);
                        }
                        return empty.get();
                    }));
            Concurrently.run(
                    8,
                    thread -> IntStream.range(0, 10)
                            .map(i -> increment(nodes.get(thread % 2)))
                            .sum());

            assertThat(won).containsOnlyOnce(true);
            assertThat(List.of(count(one), count(other))).containsOnly(80);
        }
    }

    @ParameterizedTest
    @EnumSource(FaultyTcpProxy.Loss.class)
    void aCommitWhoseConnectionIsCutTakesEffectOnce(FaultyTcpProxy.Loss loss) {
        try (var relay = new FaultyTcpProxy(server.port());
                Catalog catalog = through(relay, Duration.ofSeconds(30))) {
            increment(catalog);
            var cut = new AtomicBoolean();
            var runs = new AtomicInteger();

            int result = catalog.write(writer -> {
                if (runs.incrementAndGet() == 1) {
                    relay.cutAt("COMMIT", loss, () -> cut.set(true));
                }
                return increment(writer);
            });

            assertThat(cut).isTrue();
            assertThat(runs).hasValue(loss == FaultyTcpProxy.Loss.RESPONSE ? 1 : 2);
            assertThat(List.of(result, count(catalog))).containsOnly(2);
        }
    }

    @Test
    void aClientThatFreezesWithinABatchLosesItsLocks() {
        var frozen = new CompletableFuture<Boolean>();
        var thawed = new CompletableFuture<Boolean>();
        try (var relay = new FaultyTcpProxy(server.port());
                Catalog paused = PostgresCatalog.at(PostgresServer.url(database, relay.port()) + "&sslmode=disable")
                        .get();
                Catalog other = PostgresCatalog.at(url).get()) {
            increment(other);
            relay.cutAt("the last row", FaultyTcpProxy.Loss.REQUEST, () -> {
                frozen.complete(true);
                thawed.join();
            });
            var late = Concurrently.start(() -> paused.write(writer -> {
                // Two statements, with no pause between them in which the session would count as idle.
                IntStream.range(0, 190)
                        .forEach(row -> writer.put(new Table(2), new byte[] {(byte) row}, new byte[4000]));
                writer.put(new Table(3), COUNT, "the last row".getBytes(UTF_8));
                return increment(writer);
            }));
            assertThat(frozen).succeedsWithin(Duration.ofSeconds(30));
            try {
                assertThat(increment(other)).isEqualTo(2);
            } finally {
                thawed.complete(true);
            }
            assertThat(late.join()).isEqualTo(3);
        }
    }

    @Test
    void aSlowTransactionIsNotStarvedByQuickOnes() {
        try (Catalog slow = PostgresCatalog.at(url).get();
                Catalog quick = PostgresCatalog.at(url).get()) {
            increment(quick);
            var done = Concurrently.start(() -> slow.write(writer -> {
                int count = increment(writer);
                LockSupport.parkNanos(Duration.ofMillis(300).toNanos());
                return count;
            }));
            int increments = 2;
            for (; !done.isDone(); increments++) {
                increment(quick);
                LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
            }
            assertThat(done).isCompleted();
            assertThat(count(quick)).isEqualTo(increments);
        }
    }

    @Test
    void aCommitThatCannotBeResolvedSaysSoAndWritingGoesOnLater() {
        try (var relay = new FaultyTcpProxy(server.port());
                Catalog catalog = through(relay, BRIEF)) {
            assertThatThrownBy(() -> catalog.write(writer -> {
                        relay.cutAt("COMMIT", FaultyTcpProxy.Loss.RESPONSE, relay::goOffline);
                        return increment(writer);
                    }))
                    .isInstanceOf(OutcomeUnknownException.class);
            assertThatThrownBy(() -> increment(catalog)).isExactlyInstanceOf(UnavailableException.class);

            relay.goOnline();
            try (Catalog other = PostgresCatalog.at(url).get()) {
                assertThat(count(other)).isEqualTo(1);
            }
            assertThat(incrementOnceBack(catalog)).isEqualTo(2);
        }
    }

    @Test
    void workThatSwallowsAFailedReadIsRunAgain() {
        try (var relay = new FaultyTcpProxy(server.port());
                Catalog catalog = through(relay, Duration.ofSeconds(30))) {
            relay.cutAt("onefold_rows", FaultyTcpProxy.Loss.RESPONSE, () -> {});

            int result = catalog.write(writer -> {
                try {
                    return writer.attempt(SharedCatalogTest::increment);
                } catch (StoreException e) {
                    return -1;
                }
            });

            assertThat(result).isEqualTo(1);
        }
    }

    @Test
    void thousandsOfRowsTakeFewRoundTrips() {
        List<byte[]> keys =
                IntStream.range(0, 5000).mapToObj(i -> Samples.random(i, 8)).toList();
        try (var relay = new FaultyTcpProxy(server.port());
                Catalog catalog = through(relay, BRIEF)) {
            long before = relay.roundTrips();
            for (int round = 0; round < 2; round++) {
                long absent = catalog.write(writer -> {
                    writer.prefetch(TABLE, keys);
                    long count = keys.stream()
                            .filter(key -> writer.get(TABLE, key) == null)
                            .count();
                    keys.forEach(key -> writer.put(TABLE, key, key));
                    return count;
                });
                assertThat(absent).isEqualTo(round == 0 ? keys.size() : 0);
            }
            List<TableScan.Row> rows = new ArrayList<>();
            TableScan.forEach(catalog, TABLE, rows::add);

            assertThat(rows).hasSameSizeAs(keys);
            assertThat(relay.roundTrips() - before).isLessThan(150);
        }
    }

    @Test
    void survivesARestartAndAFailoverAndNeverUsesAStandby() {
        try (PostgresServer primary = PostgresServer.create()) {
            String name = primary.newDatabase();
            try (PostgresServer standby = primary.synchronousStandby();
                    Catalog catalog = PostgresCatalog.open(
                            new DatabaseUrl(PostgresServer.url(name, standby.port(), primary.port())),
                            Duration.ofSeconds(60))) {
                assertThatThrownBy(() -> PostgresCatalog.at(
                                        PostgresServer.url(name, standby.port()) + "&targetServerType=any")
                                .get())
                        .isInstanceOf(UnavailableException.class)
                        .hasMessageContaining("primary");
                increment(catalog);

                primary.crash();
                primary.start();
                assertThat(increment(catalog)).isEqualTo(2);

                var stop = new AtomicBoolean();
                var load = Concurrently.start(() -> {
                    int acknowledged = 2;
                    while (!stop.get()) {
                        assertThat(increment(catalog)).isEqualTo(++acknowledged);
                    }
                    return acknowledged;
                });
                primary.crash();
                standby.promote();
                stop.set(true);

                int acknowledged = load.join();
                assertThat(increment(catalog)).isEqualTo(acknowledged + 1);
            }
        }
    }

    @Test
    void sessionsCommitSynchronouslyWhateverTheServerPrefers() throws SQLException {
        server.sql("ALTER DATABASE " + database + " SET synchronous_commit = off");
        try (var connections = new ConnectionPool(new DatabaseUrl(url))) {
            for (int rolledBack = 0; rolledBack < 2; rolledBack++) {
                String settings = connections.inTransaction(connection -> {
                    try (var show = connection.prepareStatement(
                                    "SELECT current_setting('synchronous_commit') || ' ' || current_setting('transaction_isolation')");
                            ResultSet row = show.executeQuery()) {
                        return row.next() ? row.getString(1) : "";
                    }
                });
                assertThat(settings).isEqualTo("on serializable");
            }
        }
    }

    @Test
    void noErrorHoldsThePassword() {
        String host = "127.0.0.1:" + server.port();
        for (String wrong : List.of(
                url + "x",
                url + "%zz",
                url.replace(database, "absent"),
                url.replace("?", ";"),
                "jdbc:postgresql://onefold:" + PostgresServer.PASSWORD + "@" + host + "/" + database)) {
            assertThatThrownBy(() -> PostgresCatalog.at(wrong).get())
                    .isInstanceOfAny(StoreException.class, IllegalArgumentException.class)
                    .satisfies(error -> assertThat(org.assertj.core.util.Throwables.getStackTrace(error))
                            .doesNotContain(PostgresServer.PASSWORD));
        }
    }

    /** Connects without TLS or prepared statements, so that the proxy sees the SQL. */
    private Catalog through(FaultyTcpProxy relay, Duration retryTimeout) {
        return PostgresCatalog.open(
                new DatabaseUrl(PostgresServer.url(database, relay.port()) + "&sslmode=disable&preferQueryMode=simple"),
                retryTimeout);
    }

    private static int incrementOnceBack(Catalog catalog) {
        for (int tries = 0; ; tries++) {
            try {
                return increment(catalog);
            } catch (UnavailableException e) {
                assertThat(tries).isLessThan(10);
            }
        }
    }

    private static int increment(Catalog catalog) {
        return catalog.write(SharedCatalogTest::increment);
    }

    private static int increment(CatalogWriter writer) {
        int next = count(writer) + 1;
        writer.put(TABLE, COUNT, ByteBuffer.allocate(Integer.BYTES).putInt(next).array());
        return next;
    }

    private static int count(Catalog catalog) {
        return catalog.read(SharedCatalogTest::count);
    }

    private static int count(CatalogReader reader) {
        byte[] stored = reader.get(TABLE, COUNT);
        return stored == null ? 0 : ByteBuffer.wrap(stored).getInt();
    }
}
