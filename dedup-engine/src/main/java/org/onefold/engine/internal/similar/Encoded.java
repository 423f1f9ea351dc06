package org.onefold.engine.internal.similar;

import java.util.List;
import org.onefold.engine.internal.binary.Slice;
import org.onefold.engine.internal.segment.Encoding;

/**
 * A segment, ready for a pack.
 *
 * @param likelyNext segments that the following bytes of the same content may resemble
 */
public record Encoded(Encoding encoding, Slice payload, List<Long> likelyNext) {}
