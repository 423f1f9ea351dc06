package org.onefold.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.PercentCoding;
import org.onefold.server.cli.Converters.SizeConverter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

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
        description = "Exits with 1 if the job fails or finds damaged objects. Interrupting the command"
                + " leaves the job running.")
@SuppressWarnings("FieldCanBeFinal")
final class JobCommand extends AdminCommand {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);

    @Parameters(arity = "0..1", paramLabel = "JOB", description = "The job to run, such as reclaim or scrub.")
    private @Nullable String job;

    @Option(names = "--dry-run", description = "Report what the job would do, without changing anything.")
    private boolean dryRun;

    @Option(
            names = "--rate",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The maximum number of bytes to read per second.")
    private long bytesPerSecond;

    @Option(names = "--detach", description = "Start the job without waiting for it to end.")
    private boolean detach;

    @Option(
            names = "--release-hold",
            description = "With reclaim: first release the hold set by a repair. Data that no object refers"
                    + " to is then deleted permanently.")
    private boolean releaseHold;

    @Option(names = "--stop", paramLabel = "ID", description = "Stop the run that has this ID.")
    private @Nullable String stop;

    @Override
    JsonNode sendRequest() throws InterruptedException {
        if ((job != null && stop != null) || (job == null && (dryRun || detach || bytesPerSecond > 0))) {
            throw new ParameterException(
                    command(), "give either a job to run or --stop ID; to list recent runs, give neither");
        } else if (releaseHold && (!"reclaim".equals(job) || dryRun)) {
            throw new ParameterException(command(), "--release-hold applies only to reclaim, without --dry-run");
        } else if (job == null) {
            return stop == null ? admin().get("/jobs") : admin().send("DELETE", "/jobs/" + PercentCoding.encode(stop));
        }
        if (releaseHold) {
            admin().send("DELETE", "/reclaim-hold");
        }
        String query = "?dryRun=" + dryRun + "&bytesPerSecond=" + bytesPerSecond;
        JsonNode started = admin().send("POST", "/jobs/" + PercentCoding.encode(job) + query);
        return detach ? started : awaitEnd(started);
    }

    @Override
    void printResponse(JsonNode response, PrintWriter out) {
        if (response.isArray()) {
            JobRunPrinter.printList(response, out);
        } else {
            JobRunPrinter.printRun(response, out);
        }
    }

    @Override
    int exitCode(JsonNode response) {
        boolean succeeded = response.path("state").asText().equals("succeeded")
                && response.at("/report/damagedObjectCount").asLong() == 0;
        return job == null || detach || succeeded ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private JsonNode awaitEnd(JsonNode started) throws InterruptedException {
        JsonNode run = started;
        try (var line = new ProgressLine(command().getErr())) {
            while (!run.hasNonNull("ended")) {
                line.begin(
                        run.at("/progress/stage").asText(),
                        run.at("/progress/totalBytes").asLong());
                line.advance(run.at("/progress/doneBytes").asLong());
                Thread.sleep(POLL_INTERVAL.toMillis());
                run = admin().get("/jobs/" + started.path("id").asText());
            }
        }
        return run;
    }
}
