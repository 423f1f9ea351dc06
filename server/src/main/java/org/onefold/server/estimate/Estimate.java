package org.onefold.server.estimate;

import java.nio.file.Path;
import java.util.List;
import org.onefold.engine.Figures;
import org.onefold.server.advice.OpaqueFormat;

/**
 * The space that a set of files would use in a store.
 *
 * @param diskBytes the size on disk of a store that contains only these files
 * @param opaqueFiles the largest files that look compressed or encrypted, the largest first
 * @param opaqueFileCount the number of all such files, including those not listed
 */
public record Estimate(
        Figures figures,
        long diskBytes,
        List<Estimate.OpaqueFile> opaqueFiles,
        long opaqueFileCount,
        long opaqueBytes) {
    /** A file that is unlikely to deduplicate, except against an identical file. */
    public record OpaqueFile(Path path, long bytes, OpaqueFormat opaqueFormat) {}
}
