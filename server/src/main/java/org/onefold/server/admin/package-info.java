/** The admin port: health, metrics and the JSON API. */
@NullMarked
package org.onefold.server.admin;

import org.jspecify.annotations.NullMarked;
