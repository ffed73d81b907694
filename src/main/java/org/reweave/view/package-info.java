/**
 * The live monitor of {@code --show}, and the {@code Speaker}. {@code DisplaySink} hands frames to the {@code Monitor},
 * whose strokes change the {@code MaskDrawing}, which {@code DrawnMask} gives to the mask stage. {@code Playback} paces
 * and pauses a file. The monitor shares {@code window}, {@code widget} and {@code picture} with the editor. Internal.
 */
@NullMarked
package org.reweave.view;

import org.jspecify.annotations.NullMarked;
