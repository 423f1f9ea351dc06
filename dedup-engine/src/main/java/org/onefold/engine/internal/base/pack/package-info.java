/** The seam that holds packs: numbered, append-only runs of bytes. Nothing above it assumes a local file. */
@NullMarked
package org.onefold.engine.internal.base.pack;

import org.jspecify.annotations.NullMarked;
