/** Throwaway servers of other makers, on loopback. */
@NullMarked
package org.onefold.benchmark.peer;

import org.jspecify.annotations.NullMarked;
