package org.onefold.server.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.onefold.engine.job.Progress;
import org.onefold.server.text.Units;

/** Shows a command's progress: as one updating line on a terminal, and otherwise as a new line every few seconds. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(200);
    private static final Duration PLAIN_INTERVAL = Duration.ofSeconds(10);

    private static final int BAR_CHARACTERS = 24;

    private final PrintWriter out;
    private final boolean terminal = isTerminal();
    private long shownAtNanos = System.nanoTime();
    private String stage = "";
    private long totalBytes;
    private long doneBytes;

    ProgressLine(PrintWriter out) {
        this.out = out;
    }

    /** Since JDK 22, a console may exist without a terminal, and {@code Console.isTerminal} tells them apart. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public void begin(String newStage, long newTotalBytes) {
        stage = newStage;
        totalBytes = newTotalBytes;
        doneBytes = 0;
    }

    @Override
    public void advance(long bytes) {
        doneBytes += bytes;
        if (System.nanoTime() - shownAtNanos > (terminal ? TERMINAL_INTERVAL : PLAIN_INTERVAL).toNanos()) {
            shownAtNanos = System.nanoTime();
            String line = describe(stage, doneBytes, totalBytes);
            out.print(terminal ? "\r\033[K" + bar() + line : line + System.lineSeparator());
            out.flush();
        }
    }

    private String bar() {
        if (totalBytes == 0) {
            return "";
        }
        double fraction = Math.max(0, Math.min(1, (double) doneBytes / totalBytes));
        int filled = (int) (fraction * BAR_CHARACTERS);
        return "[" + "#".repeat(filled) + ".".repeat(BAR_CHARACTERS - filled) + "] " + (int) (100 * fraction) + "% ";
    }

    /** Prints a line that later progress updates do not overwrite. */
    void printLine(String text) {
        close();
        out.println(text);
        out.flush();
    }

    static String describe(String stage, long doneBytes, long totalBytes) {
        if (totalBytes > 0) {
            return stage + ": " + Units.formatSize(doneBytes) + " of " + Units.formatSize(totalBytes);
        }
        return doneBytes > 0 ? stage + ": " + Units.formatSize(doneBytes) : stage;
    }

    @Override
    public void close() {
        out.print(terminal ? "\r\033[K" : "");
        out.flush();
    }
}
