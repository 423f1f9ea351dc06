package org.onefold.server.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.ClusterOptions;
import org.onefold.server.cli.Converters.SizeConverter;
import org.onefold.server.node.NodePort;
import picocli.CommandLine.Option;

/** The flags that apply only to a cluster node. */
@SuppressWarnings("FieldCanBeFinal")
final class NodeOptions {
    @Option(names = "--node-port", paramLabel = "PORT", description = "The port for other nodes (default: 9002).")
    private int port = 9002;

    @Option(
            names = "--node-host",
            paramLabel = "NAME",
            description =
                    "The host name that other nodes use to reach this one (default: --host, or this machine's name).")
    private @Nullable String host;

    @Option(
            names = "--node-capacity",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description =
                    "This node's weight when the index is divided among the nodes (default: the size of its disk).")
    private long capacityBytes;

    @Option(
            names = "--lease",
            paramLabel = "TIME",
            description = "How long this node may be unresponsive before the cluster removes it (default: 20s).")
    private Duration lease = ClusterOptions.DEFAULT_LEASE;

    /** Throws an {@link IllegalArgumentException} if a flag is out of range. */
    ClusterOptions applyTo(ClusterOptions cluster) {
        return cluster.lease(lease).capacityBytes(capacityBytes);
    }

    NodePort.Settings settings() {
        return new NodePort.Settings(host, port);
    }
}
