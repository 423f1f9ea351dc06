package org.onefold.engine.internal.dedup.similarity;

import java.util.List;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.internal.storage.SegmentEncoding;

/**
 * A segment, ready for a pack.
 *
 * @param likelyNext segments that the following bytes of the same content may resemble
 */
public record EncodedSegment(SegmentEncoding encoding, Slice payload, List<Long> likelyNext) {}
