package org.onefold.benchmark.space.series;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.onefold.benchmark.file.ScratchDirectory;
import org.onefold.benchmark.peer.PrivatePostgres;
import org.onefold.benchmark.process.BenchmarkException;
import org.onefold.benchmark.process.Tool;

/** Nightly dumps of a table in which a few rows change each day. The same package list gives the same dumps. */
final class PgdumpGenerator implements SeriesGenerator {
    private static final int DUMPS = 14;
    private static final int CHANGED_PERCENT = 1;
    private static final long SEED = 1;

    @Override
    public String name() {
        return "pgdump";
    }

    @Override
    public List<Tool> tools() {
        return Stream.concat(Stream.of(Apt.CACHE), PrivatePostgres.tools().stream())
                .toList();
    }

    @Override
    public String make(SeriesWorkspace workspace) throws IOException {
        PackageTable table = PackageTable.parse(Apt.packageList());
        if (table.rowCount() == 0) {
            throw new BenchmarkException("apt knows no packages. Run apt-get update.");
        }
        Random random = new Random(SEED);
        try (ScratchDirectory home = ScratchDirectory.under(Path.of(System.getProperty("java.io.tmpdir")), "postgres");

                // Autovacuum would make the places of updated rows, and so the dumps, depend on timing.
                PrivatePostgres postgres = PrivatePostgres.start(home.path(), "-c", "autovacuum=off")) {
            for (int day = 0; day < DUMPS; day++) {
                postgres.execute(day == 0 ? table.creation() : table.changes(day, CHANGED_PERCENT, random));
                postgres.dump(workspace.nextFile("packages.sql"));
            }
        }
        return String.format(
                Locale.ROOT,
                "plain dumps by %s of Debian's package list on %s as a table of %,d rows,"
                        + " with a counter and a timestamp changed in %d%% of the rows between dumps",
                PrivatePostgres.version(),
                LocalDate.now(ZoneOffset.UTC),
                table.rowCount(),
                CHANGED_PERCENT);
    }
}
