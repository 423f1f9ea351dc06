package org.onefold.server.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.onefold.engine.Figures;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.server.NativeLibraries;
import org.onefold.server.admin.FiguresJson;
import org.onefold.server.cli.Converters.SegmentSizeConverter;
import org.onefold.server.estimate.Estimate;
import org.onefold.server.estimate.Estimator;
import org.onefold.server.files.FileWalk;
import org.onefold.server.text.PrintableText;
import org.onefold.server.text.TextTable;
import org.onefold.server.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code onefold estimate}. */
@Command(
        name = "estimate",
        header = "Estimates the space that files would use in a store, without storing them.",
        description = "Runs the deduplication engine over the files in the order given. Needs no server."
                + " Exits with 1 if any file cannot be read.",
        footer = {"%nExamples:", "  onefold estimate /var/backups", "  onefold estimate dump-*.sql --json"})
@SuppressWarnings("FieldCanBeFinal")
final class EstimateCommand extends Subcommand {
    private static final int MAX_LISTED_FILES = 10;

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, or directories to read recursively.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--segment-size",
            paramLabel = "SIZE",
            converter = SegmentSizeConverter.class,
            description = "The store's mean segment size, 4K to 1M (default: 64K).")
    private int segmentBytes = SegmentSize.DEFAULT.meanBytes();

    @Option(names = "--json", description = "Print the figures as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        CommandLine command = command();
        var reporter = new ProgressReporter(command.getErr());
        Estimate estimate;
        try (reporter;
                Estimator estimator =
                        NativeLibraries.loadFor(Path.of("."), () -> new Estimator(segmentBytes, reporter))) {
            Runtime.getRuntime().addShutdownHook(new Thread(estimator::close));
            reporter.begin(
                    "estimating",
                    paths.stream()
                            .mapToLong(path -> FileWalk.bytes(path, FileWalk.Purpose.READ))
                            .sum());
            paths.forEach(estimator::add);
            estimate = estimator.finish();
        }
        PrintWriter out = command.getOut();

        if (json) {
            out.println(describe(estimate).toPrettyString());
        } else {
            printReport(estimate, out);
        }
        out.flush();
        return reporter.exitCode();
    }

    private static ObjectNode describe(Estimate estimate) {
        ObjectNode json = FiguresJson.put(JsonNodeFactory.instance.objectNode(), estimate.figures())
                .put("diskBytes", estimate.diskBytes())
                .put("opaqueFileCount", estimate.opaqueFileCount())
                .put("opaqueBytes", estimate.opaqueBytes());
        ArrayNode files = json.putArray("opaqueFiles");
        estimate.opaqueFiles()
                .forEach(file -> files.addObject()
                        .put("path", file.path().toString())
                        .put("bytes", file.bytes())
                        .put("looks", file.opaqueFormat().label()));
        return json;
    }

    private static void printReport(Estimate estimate, PrintWriter out) {
        Figures figures = estimate.figures();
        var table = new TextTable("files", "uploaded", "unique", "stored", "dedup", "compression", "total");
        table.row(
                String.format(Locale.ROOT, "%,d", figures.objects()),
                Units.formatSize(figures.logicalBytes()),
                Units.formatSize(figures.uniqueBytes()),
                Units.formatSize(figures.storedBytes()),
                Units.formatRatio(figures.dedupRatio()),
                Units.formatRatio(figures.compressionRatio()),
                Units.formatRatio(figures.totalRatio()));
        table.print(out);
        out.printf("%nOn disk, with catalog, index and journal: %s.%n", Units.formatSize(estimate.diskBytes()));
        if (estimate.opaqueFileCount() == 0) {
            return;
        }
        out.printf(
                "%nThese files (%s in total) may deduplicate poorly against later versions:%n",
                Units.formatSize(estimate.opaqueBytes()));
        List<Estimate.OpaqueFile> listed =
                estimate.opaqueFiles().stream().limit(MAX_LISTED_FILES).toList();
        listed.forEach(file -> out.printf(
                "  %s (%s) looks %s%n",
                PrintableText.of(file.path()),
                Units.formatSize(file.bytes()),
                file.opaqueFormat().label()));
        if (estimate.opaqueFileCount() > listed.size()) {
            out.printf(Locale.ROOT, "  and %,d smaller ones%n", estimate.opaqueFileCount() - listed.size());
        }
        out.println(listed.get(0).opaqueFormat().advice());
    }
}
