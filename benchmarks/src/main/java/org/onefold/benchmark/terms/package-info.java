/** What deduplicating later, estimating and cloning come to. */
@NullMarked
package org.onefold.benchmark.terms;

import org.jspecify.annotations.NullMarked;
