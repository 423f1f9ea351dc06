package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.onefold.cluster.Cluster;
import org.onefold.engine.Engine;
import org.onefold.engine.Problem;

/**
 * Serves {@code /health}, which fails whenever uploads cannot succeed. It needs no key, so it reveals no file paths.
 */
final class HealthRoute {
    static final String PATH = "/health";

    private final Engine engine;
    private volatile boolean ready;

    HealthRoute(Engine engine) {
        this.engine = engine;
    }

    void setReady(boolean serving) {
        ready = serving;
    }

    void respond(Context context) {
        if (!ready) {
            fail(context, Json.object(), "the server is starting or stopping");
            return;
        } else if (Cluster.of(engine).flatMap(Cluster::outage).isPresent()) {
            fail(context, Json.object(), "this node cannot renew its lease; see the log");
            return;
        }
        List<Problem> problems = engine.problems().stream()
                .filter(problem -> problem.kind().severity() != Problem.Severity.NOTICE)
                .toList();
        if (problems.isEmpty()) {
            Json.send(context, Json.object().put("status", "ok"));
        } else if (problems.get(0).kind().severity() == Problem.Severity.ERROR) {
            fail(
                    context,
                    Json.object().set("problems", toJson(problems, Problem::summary)),
                    problems.get(0).summary());
        } else {
            Json.send(
                    context,
                    Json.object().put("status", "degraded").set("problems", toJson(problems, Problem::summary)));
        }
    }

    static ArrayNode toJson(List<Problem> problems, Function<Problem, String> message) {
        ArrayNode json = Json.array();
        problems.forEach(problem -> json.addObject()
                .put("code", problem.kind().code())
                .put("severity", problem.kind().severity().name().toLowerCase(Locale.ROOT))
                .put("message", message.apply(problem)));
        return json;
    }

    private static void fail(Context context, ObjectNode body, String message) {
        Json.send(context.status(HttpStatus.SERVICE_UNAVAILABLE), body.put("message", message));
    }
}
