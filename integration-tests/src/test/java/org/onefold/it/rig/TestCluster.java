package org.onefold.it.rig;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.FaultyTcpProxy;
import org.onefold.cluster.rig.PostgresServer;
import software.amazon.awssdk.services.s3.model.S3Object;

/** A cluster of the packaged server, on a database and a bucket of its own. Closing it kills its nodes. */
public final class TestCluster implements AutoCloseable {
    private final Ceph ceph = Ceph.shared();
    /** The proxy between the nodes and their bucket. */
    public final FaultyTcpProxy packProxy = new FaultyTcpProxy(ceph.endpoint().getPort());

    private final String bucket = ceph.newBucket();
    private final String catalog;
    private final List<ServerProcess> running = new CopyOnWriteArrayList<>();

    /** Creates the database and the bucket, without starting a node. */
    public TestCluster(PostgresServer primary, PostgresServer... standbys) {
        catalog = PostgresServer.url(
                primary.newDatabase(),
                Stream.concat(Stream.of(primary), Stream.of(standbys))
                        .mapToInt(PostgresServer::port)
                        .toArray());
    }

    /** Returns a command that uses this cluster's catalog and packs. */
    public Program command(Object... arguments) {
        return Jar.command(arguments)
                .with("--packs", "http://127.0.0.1:" + packProxy.port() + "/" + bucket)
                .environment("ONEFOLD_CATALOG", catalog)
                .environment("ONEFOLD_PACKS_ACCESS_KEY", Ceph.ACCESS_KEY)
                .environment("ONEFOLD_PACKS_SECRET_KEY", Ceph.SECRET_KEY);
    }

    /** Starts more nodes, all at once and each on a new directory. */
    public TestCluster start(int count, Object... flags) {
        Threads.runConcurrently(
                count,
                each -> running.add(new ServerProcess(command(Jar.serve(Scratch.directory()))
                        .with("--node-port", 0)
                        .with(flags))));
        return this;
    }

    /** Waits until all nodes are healthy, see exactly each other as members, and have complete index shards. */
    public TestCluster awaitStable() {
        Threads.until(
                "the cluster has settled",
                () -> all().stream().map(ServerProcess::admin).allMatch(admin -> {
                    try {
                        HttpResponse<String> nodes = admin.get("/api/v1/nodes");
                        return admin.get("/health").statusCode() == 200
                                && nodes.statusCode() == 200
                                && AdminClient.parse(nodes.body())
                                        .valueStream()
                                        .map(node -> node.get("bins").asInt() > 0
                                                && !node.get("late").asBoolean())
                                        .toList()
                                        .equals(Collections.nCopies(running.size(), true))
                                && admin.metric("onefold_node_index_complete") == 1;
                    } catch (RuntimeException rejoining) {
                        return false;
                    }
                }));
        return this;
    }

    public List<ServerProcess> all() {
        return List.copyOf(running);
    }

    public ServerProcess get(int number) {
        return running.get(number);
    }

    public void kill(ServerProcess node) {
        running.remove(node);
        node.close();
    }

    /**
     * Returns the cluster as one server: S3 connections go to the nodes in turn, and the admin port is the first
     * node's.
     */
    public ServerProcess behindLoadBalancer() {
        return get(0).behind(new CountingProxy(
                        all().stream().map(ServerProcess::endpoint).toArray(URI[]::new))
                .endpoint());
    }

    public long packBytes() {
        return ceph.objects(bucket, "packs/").stream().mapToLong(S3Object::size).sum();
    }

    public long packs() {
        return ceph.objects(bucket, "packs/").stream()
                .map(object -> object.key().replaceFirst("/[^/]*$", ""))
                .distinct()
                .count();
    }

    @Override
    public void close() {
        all().forEach(this::kill);
        packProxy.close();
    }
}
