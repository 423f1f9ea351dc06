package org.onefold.server.admin;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.TooManyRequestsResponse;
import org.onefold.engine.Upkeep;
import org.onefold.server.job.JobRequest;
import org.onefold.server.job.JobRun;
import org.onefold.server.job.JobScheduler;

/** Starts, shows and stops jobs. */
final class JobRoutes {
    private static final int MAX_RATE_DIGITS = 18;

    private final JobScheduler jobs;
    private final Upkeep upkeep;

    JobRoutes(JobScheduler jobs, Upkeep upkeep) {
        this.jobs = jobs;
        this.upkeep = upkeep;
    }

    void list(Context context) {
        Json.send(context, Json.array().addAll(jobs.describe()));
    }

    void start(Context context) throws InterruptedException {
        String name = context.pathParam("name");
        if (!jobs.names().contains(name)) {
            throw new NotFoundResponse("there is no job " + name + "; there are " + String.join(", ", jobs.names()));
        }
        QueryParameters.rejectUnknown(context.queryParamMap().keySet(), "wait", "dryRun", "bytesPerSecond");
        boolean wait = QueryParameters.flag(context, "wait");
        var request = new JobRequest(
                false,
                QueryParameters.flag(context, "dryRun"),
                QueryParameters.number(context, "bytesPerSecond", MAX_RATE_DIGITS)
                        .orElse(0L));
        JobRun run = jobs.start(name, request)
                .orElseThrow(() -> new TooManyRequestsResponse(
                        "too many runs of " + name + " are queued, or the server is stopping; try again later"));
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
        run.stop("an administrator stopped it");
        if (run.state() == JobRun.State.RUNNING) {
            run.await();
        }
        Json.send(context, run.toJson());
    }

    void releaseReclaimHold(Context context) {
        Json.send(context, Json.object().put("released", upkeep.releaseReclaimHold()));
    }

    private JobRun find(Context context) {
        String id = context.pathParam("id");
        return jobs.find(id).orElseThrow(() -> new NotFoundResponse("there is no recent run " + id));
    }
}
