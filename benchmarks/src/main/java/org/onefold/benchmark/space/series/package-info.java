/** Makes series of related files from public packages, and keeps them between runs. */
@NullMarked
package org.onefold.benchmark.space.series;

import org.jspecify.annotations.NullMarked;
