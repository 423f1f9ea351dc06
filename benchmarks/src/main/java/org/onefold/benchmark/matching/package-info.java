/** What byte-level matching costs and saves on made-up data: random bytes, a shifted copy, and many generations. */
@NullMarked
package org.onefold.benchmark.matching;

import org.jspecify.annotations.NullMarked;
