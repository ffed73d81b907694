/**
 * Adds to each hole the shadows that the masked things cast.
 *
 * <p>{@link ShadowStage} keeps a {@link SceneHistory} of the frames around the current one. For each {@link Caster},
 * {@link LitBackground} estimates from those what the ground looks like without it, and {@link ShadowSegmenter} takes
 * what is darker than that and joins the caster. Sizes are in cells of a miniature.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.shadow;

import org.jspecify.annotations.NullMarked;
