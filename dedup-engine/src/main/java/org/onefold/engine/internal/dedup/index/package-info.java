/**
 * The index from fingerprints and features to segment numbers. It is only a hint: a wrong or missing entry costs space,
 * never data.
 */
@NullMarked
package org.onefold.engine.internal.dedup.index;

import org.jspecify.annotations.NullMarked;
