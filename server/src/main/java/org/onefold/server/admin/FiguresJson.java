package org.onefold.server.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.onefold.engine.Figures;

/** Writes {@link Figures} as JSON. The field names are the same for a bucket, the whole store and an estimate. */
public final class FiguresJson {
    private FiguresJson() {}

    public static ObjectNode put(ObjectNode json, Figures figures) {
        return json.put("objects", figures.objects())
                .put("logicalBytes", figures.logicalBytes())
                .put("uniqueBytes", figures.uniqueBytes())
                .put("storedBytes", figures.storedBytes())
                .put("exclusiveBytes", figures.exclusiveBytes())
                .put("dedupRatio", figures.dedupRatio())
                .put("compressionRatio", figures.compressionRatio())
                .put("totalRatio", figures.totalRatio());
    }
}
