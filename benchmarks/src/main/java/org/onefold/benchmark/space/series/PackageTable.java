package org.onefold.benchmark.space.series;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Debian's package list as a table with a counter and a timestamp in each row, in the form of psql scripts. */
final class PackageTable {
    private static final List<String> FIELDS = List.of(
            "Package",
            "Version",
            "Architecture",
            "Section",
            "Maintainer",
            "Depends",
            "Description",
            "Filename",
            "Size",
            "SHA256");
    private static final LocalDateTime FIRST_DAY = LocalDateTime.of(2025, 1, 1, 0, 0);
    private static final int SECONDS_PER_DAY = 86_400;

    private final List<String> rows;

    private PackageTable(List<String> rows) {
        this.rows = rows;
    }

    /** Reads paragraphs of control fields. The rows are sorted, so the order of the machine's sources does not matter. */
    static PackageTable parse(String packageList) {
        return new PackageTable(Pattern.compile("\n\n+")
                .splitAsStream(packageList)
                .filter(paragraph -> !paragraph.isBlank())
                .map(PackageTable::row)
                .sorted()
                .toList());
    }

    int rowCount() {
        return rows.size();
    }

    String creation() {
        StringBuilder script = new StringBuilder("CREATE TABLE packages (id integer PRIMARY KEY, ");
        FIELDS.forEach(field -> script.append(field).append(" text, "));
        script.append("downloads integer, updated timestamp);\nCOPY packages FROM stdin;\n");
        for (int id = 0; id < rows.size(); id++) {
            script.append(id + "\t" + rows.get(id) + "\t0\t" + FIRST_DAY + "\n");
        }
        return script.append("\\.\n").toString();
    }

    /** One day's updates, each to a different row. */
    String changes(int day, int percent, Random random) {
        List<Integer> ids = IntStream.range(0, rows.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(ids, random);
        StringBuilder script = new StringBuilder("BEGIN;\n");
        for (int id : ids.subList(0, ids.size() * percent / 100)) {
            LocalDateTime time = FIRST_DAY.plusDays(day).plusSeconds(random.nextInt(SECONDS_PER_DAY));
            script.append(
                    "UPDATE packages SET downloads = downloads + 1, updated = '" + time + "' WHERE id = " + id + ";\n");
        }
        return script.append("COMMIT;\n").toString();
    }

    /** The first line of each wanted field, in COPY's text format. */
    private static String row(String paragraph) {
        Map<String, String> values = new HashMap<>();
        paragraph
                .lines()
                .map(line -> line.split(": ", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts ->
                        values.put(parts[0], parts[1].replace("\\", "\\\\").replace("\t", "\\t")));
        return FIELDS.stream().map(field -> values.getOrDefault(field, "\\N")).collect(Collectors.joining("\t"));
    }
}
