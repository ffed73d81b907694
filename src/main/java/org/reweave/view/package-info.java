/**
 * Shows the newest frame in a window, and lets the user paint what to remove. {@code DisplaySink} hands frames to the
 * {@code Window}, whose {@code Renderer} draws them. {@code Controls} changes the {@code MaskDrawing}, which {@code
 * DrawnMask} gives to the mask stage. {@code Playback} paces and pauses a file. Internal.
 */
@NullMarked
package org.reweave.view;

import org.jspecify.annotations.NullMarked;
