/** Chooses how to store a segment: plain, or as a delta against the stored segments that resemble it. */
@NullMarked
package org.onefold.engine.internal.dedup.similarity;

import org.jspecify.annotations.NullMarked;
