/**
 * Carries what picture files hold besides their pixels, which FFmpeg's encoders do not write. A {@code MetadataFormat}
 * for each kind of file reads it into {@code Metadata}, and writes that into an encoded file. Previews are dropped on
 * reading. Internal.
 */
@NullMarked
package org.reweave.media.picture;

import org.jspecify.annotations.NullMarked;
