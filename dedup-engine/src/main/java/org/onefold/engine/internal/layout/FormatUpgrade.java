package org.onefold.engine.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.catalog.Catalog;
import org.onefold.engine.internal.catalog.Descriptor;
import org.onefold.engine.internal.catalog.StoredDescriptor;
import org.onefold.engine.internal.catalog.journal.JournalReplay;
import org.onefold.engine.internal.catalog.journal.TableDigests;
import org.onefold.engine.internal.codec.compress.Compression;
import org.onefold.engine.internal.maintenance.reclaim.ReclaimHold;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Upgrades a catalog of format 1 by adding table digests. The digests vouch for the rows from then on, so the rows are
 * first compared with a catalog that is rebuilt from the journal.
 */
public final class FormatUpgrade {
    private static final Logger LOG = LoggerFactory.getLogger(FormatUpgrade.class);

    private FormatUpgrade() {}

    /**
     * Does nothing to a catalog of the current format. The descriptor's files must already be of that format. If the
     * upgrade is interrupted, the next startup runs it again.
     *
     * @throws DamagedException if the catalog differs from the journal
     */
    public static void run(StoreSettings settings, StoreFiles files, Descriptor descriptor, Catalog catalog) {
        if (!requireNonNull(StoredDescriptor.read(catalog)).hasOlderFormat()) {
            return;
        }
        LOG.info("upgrading the store to format {}; earlier releases will not open it", FileKind.FORMAT_VERSION);
        Optional<DamagedException> gap = JournalReplay.catchUp(files.journal(), descriptor, catalog);
        if (gap.isPresent()) {
            throw gap.get();
        }
        TableDigests found = TableDigests.compute(catalog);
        Optional<TableDigests> journaled =
                digestsOfJournal(settings, files, descriptor, JournalReplay.sequence(catalog));
        Optional<String> difference = journaled.flatMap(found::differenceFrom);
        if (difference.isPresent()) {
            throw new DamagedException("the catalog", "compared with the journal, " + difference.get());
        }
        // These changes are not logged, so make the startup replace the journal with a snapshot that has them.
        JournalReplay.restartJournal(files.journal(), catalog, JournalReplay.sequence(catalog));
        found.writeWithChanges(catalog, writer -> {
            descriptor.stored(null).write(writer);
            if (journaled.isEmpty()) {
                ReclaimHold.set(writer, "the journal was damaged, so the upgrade could not verify the catalog");
            }
        });
    }

    /** Rebuilds a catalog from the journal and returns its digests, or empty if it does not end at {@code sequence}. */
    private static Optional<TableDigests> digestsOfJournal(
            StoreSettings settings, StoreFiles files, Descriptor descriptor, long sequence) {
        var temporary = new TemporaryCatalog(settings, files.dataLayout());
        Catalog rebuilt = temporary.startEmpty();
        try (var compression = new Compression()) {
            JournalReplay.rebuild(files.journal(), descriptor.sealer(), compression, rebuilt);
            return JournalReplay.sequence(rebuilt) == sequence
                    ? Optional.of(TableDigests.compute(rebuilt))
                    : Optional.empty();
        } catch (DamagedException e) {
            return Optional.empty();
        } finally {
            temporary.delete();
        }
    }
}
