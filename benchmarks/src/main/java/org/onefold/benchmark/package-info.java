/** Benchmarks that drive the packaged program, and the tools it is compared with, as processes. */
@NullMarked
package org.onefold.benchmark;

import org.jspecify.annotations.NullMarked;
