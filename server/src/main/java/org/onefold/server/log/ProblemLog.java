package org.onefold.server.log;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.onefold.engine.Engine;
import org.onefold.engine.Problem;
import org.onefold.engine.thread.PeriodicTask;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs each of a store's {@link Problem}s when it appears, and again when it has ended. */
public final class ProblemLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemLog.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    /** The engine itself logs these problems when it finds them. */
    private static final Set<Problem.Kind> LOGGED_BY_ENGINE =
            Set.of(Problem.Kind.CATALOG_DAMAGED, Problem.Kind.PACKS_MISSING);

    private final Engine engine;
    private final PeriodicTask task = new PeriodicTask("check the health", INTERVAL, this::check);
    private List<Problem> last = List.of();

    public ProblemLog(Engine engine) {
        this.engine = engine;
    }

    /** Logs the current problems before returning, and then checks periodically. */
    public void start() {
        check();
        task.start();
    }

    private void check() {
        List<Problem> now = engine.problems();
        for (Problem problem : without(now, last)) {
            if (!LOGGED_BY_ENGINE.contains(problem.kind())) {
                LOG.atLevel(problem.kind().severity() == Problem.Severity.ERROR ? Level.ERROR : Level.WARN)
                        .log("{}", problem.detail());
            }
        }
        without(last, now).forEach(problem -> LOG.info("resolved: {}", problem.summary()));
        last = now;
    }

    private static List<Problem> without(List<Problem> all, List<Problem> others) {
        return all.stream()
                .filter(problem -> others.stream().noneMatch(other -> other.kind() == problem.kind()))
                .toList();
    }

    @Override
    public void close() {
        task.close();
    }
}
