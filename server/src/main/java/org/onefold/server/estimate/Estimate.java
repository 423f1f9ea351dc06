package org.onefold.server.estimate;

import java.nio.file.Path;
import java.util.List;
import org.onefold.engine.Figures;
import org.onefold.server.advice.OpaqueFormat;

/**
 * What some files would take.
 *
 * @param diskBytes of a whole store that holds nothing else
 * @param opaqueFiles the largest of those that look compressed or encrypted, the largest first
 * @param opaqueFileCount of all those
 */
public record Estimate(
        Figures figures,
        long diskBytes,
        List<Estimate.OpaqueFile> opaqueFiles,
        long opaqueFileCount,
        long opaqueBytes) {
    /** A file that will hardly deduplicate, unless it repeats as a whole. */
    public record OpaqueFile(Path path, long bytes, OpaqueFormat opaqueFormat) {}
}
