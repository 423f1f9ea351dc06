package org.onefold.server.cli;

import java.io.PrintWriter;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.Repair;
import org.onefold.engine.fault.JournalGapException;
import org.onefold.engine.fault.StoreException;
import org.onefold.server.NativeLibraries;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code onefold repair}. */
@Command(
        name = "repair",
        header = "Rebuilds a stopped store's LMDB from its journal and packs.",
        footer = {
            "%nExamples:",
            "  onefold repair --data /var/lib/onefold",
            "  onefold repair --data /new-disk/onefold --copy-to /disk2/onefold",
            "  onefold repair --data /new-machine/onefold --packs http://ceph.example:7480/onefold"
        },
        description = "With --copy-to it first restores missing files, or the whole store, from the"
                + " second copy. Replaced files are renamed, not deleted.")
@SuppressWarnings("FieldCanBeFinal")
final class RepairCommand extends Subcommand {
    @Mixin
    private StoreLocationOptions location = new StoreLocationOptions();

    @Option(
            names = "--accept-loss",
            description = "If the journal has also lost changes, restore the state before those changes."
                    + " Reclaim is then put on hold.")
    private boolean acceptLoss;

    @Override
    public Integer call() {
        CommandLine command = command();
        if (location.isCluster()) {
            throw new ParameterException(
                    command, "a cluster has no journal to repair from; restore its catalog with PostgreSQL's tools");
        }
        EngineOptions options = location.options(command);
        Repair.Report report;
        try {
            report = NativeLibraries.loadFor(location.dataDirectory, () -> Repair.run(options, acceptLoss));
        } catch (JournalGapException e) {
            throw new StoreException(
                    e.getMessage() + "; name a second copy with --copy-to, or run again with --accept-loss", e);
        }
        PrintWriter out = command.getOut();
        out.println("Rebuilt the catalog of " + location.dataDirectory + ".");
        report.loss().ifPresent(loss -> out.println(loss + ". All changes from that point on are lost."));
        report.reclaimHold()
                .ifPresent(reason -> out.println("Reclaim is on hold because " + reason
                        + ". Once you have all the objects that you expect, run: onefold job reclaim --release-hold"));
        report.setAside()
                .forEach(path -> out.println("Kept " + path + "; delete it once you have verified the store."));
        out.println("To verify all data in the store, run onefold check.");
        out.flush();
        return CommandLine.ExitCode.OK;
    }
}
