package org.onefold.server.metrics;

import io.prometheus.metrics.model.registry.Collector;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.onefold.engine.Engine;
import org.onefold.engine.Problem;

/** One gauge for each kind of {@link Problem}, all from a single health check per scrape. */
record ProblemGauges(Engine engine) implements Collector {
    @Override
    public GaugeSnapshot collect() {
        ToDoubleFunction<Problem.Kind> values = currentValues();
        GaugeSnapshot.Builder gauges =
                GaugeSnapshot.builder().name("onefold_problem").help("1 while the store has this problem");
        for (Problem.Kind kind : Problem.Kind.values()) {
            gauges.dataPoint(GaugeDataPointSnapshot.builder()
                    .labels(Labels.of(
                            "code",
                            kind.code(),
                            "severity",
                            kind.severity().name().toLowerCase(Locale.ROOT)))
                    .value(values.applyAsDouble(kind))
                    .build());
        }
        return gauges.build();
    }

    private ToDoubleFunction<Problem.Kind> currentValues() {
        try {
            List<Problem.Kind> present =
                    engine.problems().stream().map(Problem::kind).toList();
            return kind -> present.contains(kind) ? 1 : 0;
        } catch (RuntimeException e) {
            // The other metrics must still be served. ProblemLog logs why the check fails.
            return kind -> Double.NaN;
        }
    }
}
