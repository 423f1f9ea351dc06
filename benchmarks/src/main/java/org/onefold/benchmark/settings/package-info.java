/** Measures the features around bucket settings: deferred deduplication, its rate limit, estimates and clones. */
@NullMarked
package org.onefold.benchmark.settings;

import org.jspecify.annotations.NullMarked;
