package org.onefold.benchmark.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table with a column of labels and right-aligned figures, padded so that it also reads well in a terminal. */
public final class MarkdownTable {
    private static final int MIN_WIDTH = 3;

    private final List<List<String>> rows = new ArrayList<>();

    public MarkdownTable(String corner, List<String> headings) {
        add(corner, headings);
    }

    /** Adds a row, with one cell for each heading. */
    public void add(String label, List<String> cells) {
        rows.add(Stream.concat(Stream.of(label), cells.stream()).toList());
    }

    public String render() {
        List<String> rule = IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> "-".repeat(width(column) - 1) + (column == 0 ? "-" : ":"))
                .toList();
        StringBuilder text = new StringBuilder(line(rows.get(0))).append(line(rule));
        rows.stream().skip(1).map(this::line).forEach(text::append);
        return text.toString();
    }

    private String line(List<String> cells) {
        StringJoiner line = new StringJoiner(" | ", "| ", " |\n");
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            String padding = " ".repeat(width(column) - cell.length());
            line.add(column == 0 ? cell + padding : padding + cell);
        }
        return line.toString();
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).reduce(MIN_WIDTH, Math::max);
    }
}
