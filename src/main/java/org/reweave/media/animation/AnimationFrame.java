package org.reweave.media.animation;

import java.util.Optional;
import org.reweave.image.Frame;
import org.reweave.image.Mask;

/**
 * A whole picture, to be shown for a time.
 *
 * @param restored the pixels that are not the input's, and so may take a colour near their own
 * @param placement that of the input's frame, if that was a GIF's and lay on the same canvas
 */
public record AnimationFrame(Frame picture, Mask restored, Delay delay, Optional<Placement> placement) {}
