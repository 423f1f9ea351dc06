package org.onefold.cluster.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.cluster.rig.PgBouncer;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.engine.Concurrently;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.catalog.Catalog;

/** Behind PgBouncer in transaction mode, each transaction may get another session, in any state. */
class PgBouncerTest {
    private static final String SETTINGS = """
            SELECT concat_ws(' ', current_setting('transaction_isolation'), current_setting('synchronous_commit'),
                current_setting('statement_timeout'), current_setting('lock_timeout'),
                current_setting('idle_in_transaction_session_timeout'), current_setting('enable_seqscan'),
                current_setting('client_min_messages'), current_schema())""";

    private static PostgresServer server;
    private final String database = server.newDatabase();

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

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyRaceHasOneWinner(boolean discardsState) throws IOException {
        try (var pooler = new PgBouncer(server, discardsState);
                Catalog one = PostgresCatalog.at(PostgresServer.url(database, pooler.port()))
                        .get();
                Catalog other = PostgresCatalog.at(PostgresServer.url(database, pooler.port()))
                        .get()) {
            for (int race = 1; race <= 12; race++) {
                var table = new Table(race);

                List<Boolean> won = Concurrently.run(
                        6,
                        thread -> (thread % 2 == 0 ? one : other).write(writer -> putIfEmpty(writer, table, thread)));

                assertThat(won).containsOnlyOnce(true);
            }
        }
    }

    private static boolean putIfEmpty(CatalogWriter writer, Table table, int key) {
        var empty = new AtomicBoolean(true);
        writer.scan(table, new byte[0], (found, value) -> empty.getAndSet(false));
        if (empty.get()) {
            writer.put(table, new byte[] {(byte) key}, new byte[1]);
        }
        return empty.get();
    }

    @Test
    void settingsNeitherComeFromNorLeakToOtherClients() throws IOException, SQLException {
        try (var pooler = new PgBouncer(server, false);
                var connections = new ConnectionPool(new DatabaseUrl(PostgresServer.url(database, pooler.port())));
                Connection neighbour = DriverManager.getConnection(PostgresServer.url(database, pooler.port()));
                Statement statement = neighbour.createStatement()) {
            // The pool has few sessions and hands them out in turn, so this reaches all.
            for (int session = 0; session < 8; session++) {
                statement.execute("""
                        SET synchronous_commit = off; SET client_min_messages = error; SET search_path = '';
                        SET default_transaction_isolation = 'read committed'; SET lock_timeout = 0""");
            }

            String own = connections.inTransaction(connection -> {
                String settings = settings(connection);
                connection.commit();
                return settings;
            });

            assertThat(own).isEqualTo("serializable on 20s 5s 15s off warning public");
            assertThat(settings(neighbour)).isEqualTo("read committed off 0 0 0 on error");
        }
    }

    @Test
    void aSessionThatLeadsToAStandbyIsAnOutage() throws SQLException {
        try (PostgresServer primary = PostgresServer.create()) {
            String name = primary.newDatabase();
            try (PostgresServer standby = primary.synchronousStandby();
                    Connection connection = DriverManager.getConnection(PostgresServer.url(name, standby.port()))) {
                connection.setAutoCommit(false);
                var settings = new TransactionSettings(connection);

                assertThatThrownBy(() -> settings.apply(connection))
                        .isInstanceOfSatisfying(
                                SQLException.class,
                                e -> assertThat(SqlErrorKind.of(e)).isEqualTo(SqlErrorKind.OUTAGE));
            }
        }
    }

    private static String settings(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(SETTINGS)) {
            return row.next() ? row.getString(1) : "";
        }
    }
}
