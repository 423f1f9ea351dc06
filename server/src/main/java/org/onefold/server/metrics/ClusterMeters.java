package org.onefold.server.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.onefold.cluster.Cluster;

/** A node's view of its cluster, as of its last beat. */
record ClusterMeters(Cluster cluster) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        EngineMeters.gauge(
                registry,
                "cluster.nodes",
                "The members of the cluster",
                () -> cluster.nodes().size());
        EngineMeters.gauge(
                registry,
                "cluster.late.nodes",
                "Those that have missed several renewals of their leases",
                () -> cluster.nodes().stream().filter(Cluster.Node::late).count());
        EngineMeters.gauge(
                registry,
                "node.connected",
                "1 while this node renews its lease",
                () -> cluster.outage().isEmpty() ? 1 : 0);
        EngineMeters.gauge(
                registry,
                "node.index.segments",
                "The segments in its share of the index",
                () -> cluster.nodes().stream()
                        .filter(Cluster.Node::self)
                        .mapToLong(node -> node.member().load().segments())
                        .sum());
        EngineMeters.gauge(
                registry,
                "node.index.complete",
                "0 while it is rebuilding that share",
                () -> cluster.isIndexComplete() ? 1 : 0);
    }
}
