/** What deduplicating later, estimating and cloning come to. */
@NullMarked
package org.onefold.benchmark.settings;

import org.jspecify.annotations.NullMarked;
