package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.util.HexFormat;
import java.util.List;
import org.onefold.cluster.Cluster;
import org.onefold.cluster.link.HttpNodeTransport;
import org.onefold.cluster.member.Member;
import org.onefold.engine.Engine;
import org.onefold.server.job.JobScheduler;

/** Lists the cluster's nodes, as this node last saw them. */
record NodeRoutes(Engine engine, JobScheduler jobs) {
    void list(Context context) {
        ArrayNode nodes = Json.array();
        Cluster.of(engine).map(Cluster::nodes).orElse(List.of()).forEach(node -> {
            Member member = node.member();
            ObjectNode json = nodes.addObject()
                    .put("name", HexFormat.of().toHexDigits(member.name()))
                    .put(
                            "address",
                            member.address().isEmpty() ? null : HttpNodeTransport.withoutCertificate(member.address()))
                    .put("self", node.self())
                    .put("late", node.late())
                    .put("capacityBytes", member.capacity())
                    .put("bins", node.bins())
                    .put("groups", member.load().groups())
                    .put("segments", member.load().segments());
            jobs.names().stream().filter(member.heldLocks()::contains).forEach(json.putArray("jobs")::add);
        });
        Json.send(context, nodes);
    }
}
