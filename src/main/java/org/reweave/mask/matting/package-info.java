/**
 * Internal. Turns aligned samples of an overlay into its matte: {@link org.reweave.mask.matting.TextMatting} for text,
 * and {@link org.reweave.mask.matting.LogoMatting} for logos.
 */
@NullMarked
package org.reweave.mask.matting;

import org.jspecify.annotations.NullMarked;
