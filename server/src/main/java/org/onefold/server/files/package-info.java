/** Local files, as the commands that read them see them. */
@NullMarked
package org.onefold.server.files;

import org.jspecify.annotations.NullMarked;
