package org.onefold.engine.similar;

import java.util.List;
import org.onefold.engine.binary.Slice;
import org.onefold.engine.segment.Encoding;

/**
 * A segment, ready for a pack.
 *
 * @param likelyNext segments that the following bytes of the same content may resemble
 */
public record Encoded(Encoding encoding, Slice payload, List<Long> likelyNext) {}
