package org.onefold.benchmark.space;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.onefold.benchmark.markdown.MarkdownTable;
import org.onefold.benchmark.space.series.Series;
import org.onefold.benchmark.space.store.ReclaimMeasurement;
import org.onefold.benchmark.space.store.Store;

/** The results as Markdown: tables of space, of time and of what deleting frees, and what was measured with what. */
record SpaceReport(List<Series> allSeries, List<StoreResults> stores) {
    private static final String NOT_MEASURED = "-";

    String render() {
        return String.join("\n", spaceTable(), timeTable(), reclaimTable(), versions());
    }

    String spaceTable() {
        MarkdownTable table = table("MB on disk");
        addRow(table, "uploaded", series -> Optional.of(megabytes(series.bytes())));
        for (StoreResults store : stores) {
            addRow(table, store.label(), series -> store.of(series).map(result -> megabytes(result.storedBytes())));
            if (store.role() == Store.Role.ONEFOLD) {
                addRow(
                        table,
                        "**Onefold's share of the best peer**",
                        series -> store.of(series).flatMap(result -> share(result, series)));
            }
        }
        return table.render();
    }

    String timeTable() {
        MarkdownTable table = table("seconds to store / to read back");
        for (StoreResults store : stores) {
            addRow(
                    table,
                    store.label(),
                    series -> store.of(series).map(result -> pair(result.storeSeconds(), result.readSeconds())));
            if (store.role() == Store.Role.ONEFOLD) {
                addRow(
                        table,
                        "Onefold, a GET of the first / last file, MB/s",
                        series -> store.of(series)
                                .map(Measurement::readSpeeds)
                                .map(speeds ->
                                        pair(speeds.firstBytesPerSecond() / 1e6, speeds.lastBytesPerSecond() / 1e6)));
            }
        }
        return table.render();
    }

    String reclaimTable() {
        MarkdownTable table = table("Onefold's packs after deletes and a reclaim");
        addReclaimRow(table, "all files, MB", packs -> megabytes(packs.seriesBytes()));
        addReclaimRow(table, "all but the newest deleted, MB", packs -> megabytes(packs.newestBytes()));
        addReclaimRow(table, "a fresh store of the newest, MB", packs -> megabytes(packs.freshBytes()));
        addReclaimRow(
                table,
                "**as a multiple of the fresh store**",
                packs -> String.format(Locale.ROOT, "%.3f", (double) packs.newestBytes() / packs.freshBytes()));
        addReclaimRow(table, "seconds for that reclaim", packs -> figure(packs.reclaimSeconds()));
        addReclaimRow(
                table, "everything deleted, bytes", packs -> String.format(Locale.ROOT, "%,d", packs.emptyBytes()));
        return table.render();
    }

    private void addReclaimRow(MarkdownTable table, String label, Function<ReclaimMeasurement, String> cell) {
        addRow(
                table,
                label,
                series -> stores.stream()
                        .flatMap(store -> store.of(series).map(Measurement::shrinkage).stream())
                        .findFirst()
                        .map(cell));
    }

    private String versions() {
        StringBuilder text = new StringBuilder();
        for (Series series : allSeries) {
            text.append("- " + series.name() + ", " + series.files().size() + " files: " + series.origin() + "\n");
        }
        for (StoreResults store : stores) {
            text.append("- " + store.name() + ": " + store.setup() + "\n");
        }
        return text.toString();
    }

    private Optional<String> share(Measurement onefold, Series series) {
        return stores.stream()
                .filter(store -> store.role() == Store.Role.PEER)
                .flatMap(store -> store.of(series).stream())
                .map(Measurement::storedBytes)
                .min(Comparator.naturalOrder())
                .map(best -> String.format(Locale.ROOT, "%.3f", (double) onefold.storedBytes() / best));
    }

    private MarkdownTable table(String corner) {
        return new MarkdownTable(corner, allSeries.stream().map(Series::name).toList());
    }

    private void addRow(MarkdownTable table, String label, Function<Series, Optional<String>> cell) {
        table.add(
                label,
                allSeries.stream()
                        .map(series -> cell.apply(series).orElse(NOT_MEASURED))
                        .toList());
    }

    static String megabytes(long bytes) {
        return figure(bytes / 1e6);
    }

    private static String pair(double first, double second) {
        return figure(first) + " / " + figure(second);
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, value < 100 ? "%.1f" : "%,.0f", value);
    }
}
