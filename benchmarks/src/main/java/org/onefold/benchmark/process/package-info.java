/** Finds other programs and runs them. */
@NullMarked
package org.onefold.benchmark.process;

import org.jspecify.annotations.NullMarked;
