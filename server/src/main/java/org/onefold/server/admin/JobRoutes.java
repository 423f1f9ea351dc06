package org.onefold.server.admin;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.util.Locale;
import java.util.Set;
import org.onefold.server.job.JobRequest;
import org.onefold.server.job.JobRun;
import org.onefold.server.job.Jobs;

/** Starts, shows and stops jobs. */
final class JobRoutes {
    private static final Set<String> PARAMETERS = Set.of("wait", "dryRun", "bytesPerSecond");

    private final Jobs jobs;

    JobRoutes(Jobs jobs) {
        this.jobs = jobs;
    }

    void list(Context context) {
        Json.send(context, Json.array().addAll(jobs.describe()));
    }

    void start(Context context) throws InterruptedException {
        String name = context.pathParam("name");
        if (!jobs.names().contains(name)) {
            throw new NotFoundResponse("there is no job " + name + "; there are " + String.join(", ", jobs.names()));
        }
        // A misspelled dryRun must not start a real run.
        context.queryParamMap().keySet().stream()
                .filter(parameter -> !PARAMETERS.contains(parameter))
                .findAny()
                .ifPresent(unknown -> {
                    throw new BadRequestResponse(
                            "there is no parameter " + unknown + "; there are wait, dryRun and bytesPerSecond");
                });
        String rate = requireNonNullElse(context.queryParam("bytesPerSecond"), "0");
        if (!rate.matches("\\d{1,18}")) {
            throw new BadRequestResponse("bytesPerSecond must be a whole number, 0 or more");
        }
        boolean wait = flag(context, "wait");
        JobRun run = jobs.start(name, new JobRequest(false, flag(context, "dryRun"), Long.parseLong(rate)))
                .orElseThrow(() -> new TooManyRequestsResponse(
                        "too many runs of " + name + " are waiting, or the server is stopping"));
        if (wait) {
            run.await();
        }
        context.status(
                !wait
                        ? HttpStatus.ACCEPTED
                        : switch (run.state()) {
                            case SUCCEEDED -> HttpStatus.OK;
                            case STOPPED -> HttpStatus.CONFLICT;
                            default -> HttpStatus.INTERNAL_SERVER_ERROR;
                        });
        Json.send(context, run.toJson());
    }

    void show(Context context) {
        Json.send(context, find(context).toJson());
    }

    void stop(Context context) throws InterruptedException {
        JobRun run = find(context);
        run.stop("it was told to stop");
        if (run.state() == JobRun.State.RUNNING) {
            run.await();
        }
        Json.send(context, run.toJson());
    }

    private JobRun find(Context context) {
        String id = context.pathParam("id");
        return jobs.find(id).orElseThrow(() -> new NotFoundResponse("there is no recent run " + id));
    }

    static boolean flag(Context context, String name) {
        return switch (requireNonNullElse(context.queryParam(name), "false").toLowerCase(Locale.ROOT)) {
            case "true", "" -> true;
            case "false" -> false;
            default -> throw new BadRequestResponse(name + " is true or false");
        };
    }
}
