/** Uploads from an HTML form (PostObject): the fields, the file as a stream, and the policy that limits both. */
@NullMarked
package org.onefold.s3.form;

import org.jspecify.annotations.NullMarked;
