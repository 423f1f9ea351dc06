package org.onefold.benchmark.space.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PackageTableTest {
    @Test
    void escapesValuesAndMarksMissingOnes() {
        PackageTable table = PackageTable.parse("Package: b\n\nPackage: a\nDescription: x\\y\tz: 1\n Version: no\n\n");

        assertThat(table.rowCount()).isEqualTo(2);
        assertThat(table.creation()).contains("\n0\ta\t\\N\t\\N\t\\N\t\\N\t\\N\tx\\\\y\\tz: 1\t");
    }

    @Test
    void changesTheSameShareOfRowsForTheSameSeed() {
        PackageTable table = PackageTable.parse("Package: a\n\n".repeat(500));

        String changes = table.changes(1, 1, new Random(7));

        assertThat(changes.lines().filter(line -> line.startsWith("UPDATE"))).hasSize(5);
        assertThat(changes).isEqualTo(table.changes(1, 1, new Random(7)));
    }
}
