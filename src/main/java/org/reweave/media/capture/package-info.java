/**
 * Opens cameras and microphones. {@code Cameras} asks the system's {@code CaptureSystem} for a camera's modes, has the
 * {@code CameraRequest} choose one, and gives the {@code Capture} that FFmpeg opens. Internal.
 */
@NullMarked
package org.reweave.media.capture;

import org.jspecify.annotations.NullMarked;
