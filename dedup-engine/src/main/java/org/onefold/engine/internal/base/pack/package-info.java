/**
 * Storage for packs, which are numbered, append-only byte sequences. No higher layer assumes that they are local files.
 */
@NullMarked
package org.onefold.engine.internal.base.pack;

import org.jspecify.annotations.NullMarked;
