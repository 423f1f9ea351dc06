/** Content-defined cutting, fingerprints and sets of segment numbers. A client that deduplicates before it sends uses the same code. */
@NullMarked
package org.onefold.engine.segment;

import org.jspecify.annotations.NullMarked;
