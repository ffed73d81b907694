package org.reweave.mask.find;

import java.util.List;
import org.reweave.mask.overlay.Overlay;

/**
 * What was found in a video.
 *
 * @param overlays what is to be removed, in the order of its first frames
 * @param doubtful what may as well belong to the scene, and is left
 */
public record Findings(List<Overlay> overlays, List<Overlay> doubtful) {}
