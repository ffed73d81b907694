/**
 * Writes GIF and APNG so that playback and every untouched pixel are kept. {@code GifParser} and {@code ApngParser}
 * read an {@code Animation}'s delays and looping, and an {@code AnimationEncoder} for each format writes frames with
 * them. Internal.
 */
@NullMarked
package org.reweave.media.animation;

import org.jspecify.annotations.NullMarked;
