package org.onefold.server.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.onefold.cluster.Cluster;

/** Metrics for this node's view of the cluster, as of its last heartbeat. */
record ClusterMeters(Cluster cluster) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        EngineMeters.gauge(
                registry,
                "cluster.nodes",
                "Nodes in the cluster",
                () -> cluster.nodes().size());
        EngineMeters.gauge(
                registry,
                "cluster.late.nodes",
                "Nodes that have missed several lease renewals",
                () -> cluster.nodes().stream().filter(Cluster.Node::late).count());
        EngineMeters.gauge(
                registry,
                "node.connected",
                "1 while this node renews its lease",
                () -> cluster.outage().isEmpty() ? 1 : 0);
        EngineMeters.gauge(
                registry,
                "node.index.segments",
                "Segments in this node's share of the index",
                () -> cluster.nodes().stream()
                        .filter(Cluster.Node::self)
                        .mapToLong(node -> node.member().load().segments())
                        .sum());
        EngineMeters.gauge(
                registry,
                "node.index.complete",
                "0 while this node is rebuilding its share of the index",
                () -> cluster.isIndexComplete() ? 1 : 0);
    }
}
