package org.onefold.server.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.PrintWriter;
import java.util.Locale;
import org.onefold.server.text.Units;
import org.onefold.server.transfer.TransferTotals;

/** Prints the totals of a push, or of one pass of a mirror, on one line. */
final class TransferTotalsPrinter {
    private TransferTotalsPrinter() {}

    static void print(TransferTotals totals, long failed, boolean json, PrintWriter out) {
        if (json) {
            out.println(JsonNodeFactory.instance
                    .objectNode()
                    .put("copied", totals.copied())
                    .put("unchanged", totals.unchanged())
                    .put("deleted", totals.deleted())
                    .put("failed", failed)
                    .put("copiedBytes", totals.copiedBytes())
                    .put("sentBytes", totals.sentBytes()));
        } else {
            out.println(String.format(
                    Locale.ROOT,
                    "Copied %,d (%s, of which %s had to be sent); %,d unchanged, %,d deleted, %,d failed.",
                    totals.copied(),
                    Units.formatSize(totals.copiedBytes()),
                    Units.formatSize(totals.sentBytes()),
                    totals.unchanged(),
                    totals.deleted(),
                    failed));
        }
        out.flush();
    }
}
