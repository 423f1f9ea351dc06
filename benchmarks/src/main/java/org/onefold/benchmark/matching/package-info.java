/**
 * Measures the cost and saving of byte-level matching on synthetic data: random bytes, a shifted copy, and many
 * generations of a text.
 */
@NullMarked
package org.onefold.benchmark.matching;

import org.jspecify.annotations.NullMarked;
