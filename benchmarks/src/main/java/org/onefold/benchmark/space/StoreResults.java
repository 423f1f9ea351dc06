package org.onefold.benchmark.space;

import java.util.Map;
import java.util.Optional;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.store.Store;

/**
 * One row of the report.
 *
 * @param setup the tool's version and options
 * @param bySeries measurements by the name of the series; some may be missing
 */
record StoreResults(String name, Store.Role role, String setup, Map<String, Measurement> bySeries) {
    Optional<Measurement> of(Series series) {
        return Optional.ofNullable(bySeries.get(series.name()));
    }

    String label() {
        return switch (role) {
            case PEER -> name;
            case ONEFOLD -> "**Onefold**";
            case REFERENCE -> name + " (not a peer: cannot seek or delete)";
        };
    }
}
