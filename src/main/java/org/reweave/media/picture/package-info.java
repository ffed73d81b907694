/** What picture files hold besides their pixels, which FFmpeg's encoders do not write. Internal. */
@NullMarked
package org.reweave.media.picture;

import org.jspecify.annotations.NullMarked;
