package org.onefold.it.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.PostgresServer;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;
import org.onefold.it.rig.Threads;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.S3Object;

/** A gateway or a one-node cluster on a new bucket, which can be loaded from a fixture or saved as one. */
final class RemoteStore {
    private final RemoteFixture fixture;
    private final Ceph ceph = Ceph.shared();
    private final String bucket = ceph.newBucket();
    private final PostgresServer server;
    private final String database;
    private Path files = Scratch.directory();

    /** An empty store. Only a cluster uses the PostgreSQL server. */
    RemoteStore(RemoteFixture fixture, PostgresServer server) {
        this.fixture = fixture;
        this.server = server;
        database = fixture.cluster ? server.newDatabase() : "";
    }

    RemoteStore load() throws IOException {
        files = Fixture.unpack(fixture.zip());
        Path objects = files.resolve("bucket");
        for (Path file : Scratch.files(objects)) {
            String key = objects.relativize(file).toString();
            ceph.s3().putObject(put -> put.bucket(bucket).key(key), RequestBody.fromFile(file));
        }
        if (fixture.cluster) {
            server.restore(database, Files.readString(files.resolve("catalog.sql")));
        }
        return this;
    }

    /** Writes the fixture's zip file. The store must be stopped. */
    void save() throws IOException {
        for (S3Object object : ceph.objects(bucket, "")) {
            Path file = files.resolve("bucket").resolve(object.key());
            Files.createDirectories(file.getParent());
            ceph.s3().getObject(get -> get.bucket(bucket).key(object.key()), file);
        }
        if (fixture.cluster) {
            Files.writeString(files.resolve("catalog.sql"), server.dump(database));
        }
        Fixture.pack(files, fixture.zip());
    }

    /** Starts a server whose jobs run only on request, and waits until its index is complete. */
    ServerProcess serve(Object... flags) throws IOException {
        Program serve = command(Jar.serve(data())).with(flags);
        Stream.of("reclaim", "scrub", "optimize", "lifecycle").forEach(job -> serve.with("--" + job + "-every", "off"));
        if (!fixture.cluster) {
            return new ServerProcess(serve);
        }
        var node = new ServerProcess(serve.with("--node-port", 0));
        Threads.until("the node has its index", () -> node.admin().metric("onefold_node_index_complete") == 1);
        return node;
    }

    /** Rebuilds a gateway from its bucket alone, in a new data directory. */
    void repairOnAnotherMachine() throws IOException {
        files = Scratch.directory();
        command("repair", "--data", data()).output();
    }

    void expectNoDamage() throws IOException {
        assertThat(command("check", "--data", data()).output()).contains("No damage.");
    }

    /** A node's directory holds nothing that its cluster needs, so each gets a new one. */
    private Path data() {
        return fixture.cluster ? Scratch.directory() : files.resolve("data");
    }

    private Program command(Object... arguments) throws IOException {
        Program command = fixture.local
                .withKey(Jar.command(arguments))
                .with("--packs", ceph.endpoint() + "/" + bucket)
                .environment("ONEFOLD_PACKS_ACCESS_KEY", Ceph.ACCESS_KEY)
                .environment("ONEFOLD_PACKS_SECRET_KEY", Ceph.SECRET_KEY);
        return fixture.cluster
                ? command.environment("ONEFOLD_CATALOG", PostgresServer.url(database, server.port()))
                : command;
    }
}
