/** GIF and APNG: what they store about playback, and encoders that keep it and every untouched pixel. Internal. */
@NullMarked
package org.reweave.media.animation;

import org.jspecify.annotations.NullMarked;
