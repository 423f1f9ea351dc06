package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.PercentCoding;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onefold job}. */
@Command(
        name = "job",
        header = "Runs a job and shows its report, or lists the recent runs.",
        footer = {
            "%nExamples:",
            "  onefold job",
            "  onefold job reclaim --dry-run",
            "  onefold job scrub --rate 50M --detach"
        },
        description =
                "It exits with 1 if the job fails or finds damaged objects. Interrupting it leaves the job running.")
@SuppressWarnings("FieldCanBeFinal")
final class JobCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(200);

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "JOB", description = "The job to run, such as reclaim or scrub.")
    private @Nullable String job;

    @Option(names = "--dry-run", description = "Report what it would do, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The most to read in a second.")
    private long bytesPerSecond;

    @Option(names = "--detach", description = "Start it, and do not wait.")
    private boolean detach;

    @Option(names = "--stop", paramLabel = "ID", description = "Stop this run.")
    private @Nullable String stop;

    @Option(names = "--json", description = "Print the admin API's answer.")
    private boolean json;

    @Mixin
    private AdminClient admin = new AdminClient();

    @Override
    public Integer call() throws InterruptedException {
        CommandLine command = requireNonNull(spec).commandLine();
        if ((job != null && stop != null) || (job == null && (dryRun || detach || bytesPerSecond > 0))) {
            throw new ParameterException(command, "name a job to run, or a run to --stop, or neither to list them");
        }
        JsonNode answer;
        if (job != null) {
            answer = admin.send(
                    "POST",
                    "/jobs/" + PercentCoding.encode(job) + "?dryRun=" + dryRun + "&bytesPerSecond=" + bytesPerSecond);
            answer = detach ? answer : follow(answer, command.getErr());
        } else {
            answer = stop == null ? admin.get("/jobs") : admin.send("DELETE", "/jobs/" + PercentCoding.encode(stop));
        }
        PrintWriter out = command.getOut();
        if (json) {
            out.println(answer.toPrettyString());
        } else if (answer.isArray()) {
            JobReports.list(answer, out);
        } else {
            JobReports.show(answer, out);
        }
        out.flush();
        boolean good = answer.path("state").asText().equals("succeeded")
                && answer.at("/report/damagedObjectCount").asLong() == 0;
        return job == null || detach || good ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private JsonNode follow(JsonNode started, PrintWriter err) throws InterruptedException {
        JsonNode run = started;
        try (var line = new ProgressLine(err)) {
            while (!run.hasNonNull("ended")) {
                line.begin(
                        run.at("/progress/stage").asText(),
                        run.at("/progress/totalBytes").asLong());
                line.advance(run.at("/progress/doneBytes").asLong());
                Thread.sleep(POLL.toMillis());
                run = admin.get("/jobs/" + started.path("id").asText());
            }
        }
        return run;
    }
}
