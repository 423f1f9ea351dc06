package org.onefold.server.cli;

import java.io.PrintWriter;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.ScrubReport;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.store.ObjectsByContent;
import org.onefold.s3.store.S3Store;
import org.onefold.server.job.ScrubJob;
import org.onefold.server.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code onefold check}. */
@Command(
        name = "check",
        header = "Verifies all data in a stopped store, and lists the damaged objects.",
        footer = {
            "%nExamples:",
            "  onefold check --data /var/lib/onefold",
            "  onefold check --data /disk1/onefold --copy-to /disk2/onefold"
        },
        description = "Does not heal or delete anything. Exits with 1 if it finds any damage.")
@SuppressWarnings("FieldCanBeFinal")
final class CheckCommand extends Subcommand {
    @Mixin
    private StoreLocationOptions location = new StoreLocationOptions();

    @Override
    public Integer call() {
        CommandLine command = command();
        EngineOptions options = location.options(command);

        try (Engine engine = location.openExisting(options)) {
            ScrubReport report;
            try (var progress = new ProgressLine(command.getErr())) {
                report = engine.upkeep().check(progress);
            }
            return printReport(report, S3Store.on(engine, Clock.systemUTC()), command.getOut());
        } catch (DamagedException e) {
            throw location.withRepairAdvice(e);
        }
    }

    private static int printReport(ScrubReport report, S3Store store, PrintWriter out) {
        var objects = new AtomicLong();
        ObjectsByContent.find(store, report.damagedContents(), object -> {
            objects.incrementAndGet();
            out.println("damaged: " + ScrubJob.describe(object));
        });
        List<String> findings = new ArrayList<>();
        if (objects.get() > 0) {
            findings.add(
                    "Damaged objects: " + objects + ". To heal them, run a scrub and then upload the same data again.");
        }
        if (report.damagedReferences() > objects.get()) {
            findings.add("Other damaged contents, such as parts of unfinished uploads: "
                    + (report.damagedReferences() - objects.get()) + ".");
        }
        if (report.healedSegments() > 0) {
            findings.add(
                    "Segments with a bad copy or in a bad pack, which a scrub heals: " + report.healedSegments() + ".");
        }
        report.journalDamage().ifPresent(damage -> findings.add(damage + ". A scrub replaces the journal."));
        out.println("Read " + report.segments() + " segments, " + Units.formatSize(report.bytes()) + ".");
        (findings.isEmpty() ? List.of("No damage.") : findings).forEach(out::println);
        out.flush();
        return findings.isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }
}
