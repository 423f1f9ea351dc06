package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code onefold health}: a health check for container images that have no HTTP client. */
@Command(
        name = "health",
        header = "Asks a server whether it is ready.",
        footer = {"%nExamples:", "  onefold health", "  onefold health --admin-endpoint http://store.example.com:9001"},
        description = "Exits with 0 if the server accepts uploads, and with 1 otherwise. Needs no key.")
@SuppressWarnings("FieldCanBeFinal")
final class HealthCommand extends Subcommand {
    private static final Duration RESPONSE_TIMEOUT = Duration.ofSeconds(10);

    @Mixin
    private AdminEndpointOptions endpoint = new AdminEndpointOptions();

    @Override
    public Integer call() throws InterruptedException {
        JsonNode health = endpoint.send(endpoint.request("GET", "/health").timeout(RESPONSE_TIMEOUT));
        command().getOut().println(health.path("status").asText());
        health.path("problems")
                .forEach(problem ->
                        command().getOut().println(problem.path("message").asText()));
        return CommandLine.ExitCode.OK;
    }
}
