package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import org.onefold.it.rig.AdminClient;
import org.onefold.it.rig.Jar;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.ServerProcess;

/** A server's jobs, through the admin API and through {@code onefold job}. */
record JobClient(ServerProcess server) {
    /** Runs a reclaim that must succeed, and returns its report. */
    JsonNode reclaim() {
        return send("POST", "reclaim?wait=true", 200).get("report");
    }

    /** Runs a scrub that must reach its end, and returns its report. */
    JsonNode scrub() {
        return send("POST", "scrub?wait=true", 200).get("report");
    }

    JsonNode send(String method, String target, int status) {
        HttpResponse<String> response = server.admin().send(method, "/api/v1/jobs/" + target);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return AdminClient.parse(response.body());
    }

    Program command(Object... arguments) {
        return Jar.command("job").with(arguments).environment("ONEFOLD_ADMIN_ENDPOINT", server.adminEndpoint());
    }
}
