/**
 * Masks what passes before a fixed camera, by background subtraction.
 *
 * <p>{@code MovingMask} feeds a {@code BackgroundModel} with frames from seconds around the current one, and marks the
 * blobs that {@code ForegroundDetector} finds against it.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.moving;

import org.jspecify.annotations.NullMarked;
